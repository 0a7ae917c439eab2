#include "cli/common/word_text.h"
#include "cli/report/figures.h"
#include "cli/report/grid.h"
#include "cli/report/result.h"

static void add_operands(grid *table, fx_format format, const step *taken) {
    char text[MOST_OPERANDS * (FX_DECIMAL_SIZE + 2)] = "";
    char *end = text;
    for (unsigned i = 0; i < taken->operand_count; i++) {
        const bool is_count = i == 1 && (taken->source->op->traits & OP_BY_COUNT) != 0;
        end = stpcpy(end, i > 0 ? ", " : "");
        end += fx_to_decimal(is_count ? (fx_format){.width = 32} : format, taken->operands[i], end);
    }
    grid_cell(table, "%s", text);
}

void report_trace(sink *out, const shown_result *shown) {
    const fx_format format = shown->step_format;
    grid table = {.alignment = "lllrrll"};
    grid_heading(&table, "op|operands|hex|decimal|cycles|routine|flags");
    for (size_t i = 0; i < shown->value.step_count; i++) {
        const step *taken = &shown->steps[shown->value.first_step + i];
        const outcome *made = &taken->result;
        grid_cell(&table, "%s", taken->source->op->name);
        add_operands(&table, format, taken);
        grid_cell(&table, "%s", hex_of(format, made->word).text);
        grid_cell(&table, "%s", decimal_of(format, made->word).text);
        grid_cell(&table, "%s", shown->has_cycles ? json_figure(made->cycles).text : "-");
        if (taken->source->op->loaded != NULL) {
            grid_cell(&table, "%s, stack %u bytes", made->routine, made->stack_bytes);
        } else {
            grid_cell(&table, "%s", made->routine != NULL ? made->routine : "core");
        }
        grid_cell(&table, "%s", flags_figure(made->flags, "", " ").text);
    }
    grid_print(&table, out);
}

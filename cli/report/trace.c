#include "cli/common/word_text.h"
#include "cli/report/figures.h"
#include "cli/report/grid.h"
#include "cli/report/result.h"

static void add_operands(grid *table, const word_values *words, const step *taken) {
    char text[MOST_OPERANDS * (FX_DECIMAL_SIZE + 2)] = "";
    char *end = text;
    for (unsigned i = 0; i < taken->operand_count; i++) {
        const step_id operand = taken->operands[i];
        end = stpcpy(end, i > 0 ? ", " : "");
        end += fx_to_decimal(words->code->steps.items[operand].format,
                             words->results.items[operand].word, end);
    }
    grid_cell(table, "%s", text);
}

static void add_step(grid *table, const statement_result *shown, step_id id) {
    const step *taken = &shown->words->code->steps.items[id];
    const word_result *made = &shown->words->results.items[id];
    const char *routine = route_name(&taken->route);
    grid_cell(table, "%s", taken->route.op->name);
    add_operands(table, shown->words, taken);
    grid_cell(table, "%s", name_of_format(taken->format).text);
    grid_cell(table, "%s", hex_of(taken->format, made->word).text);
    grid_cell(table, "%s", decimal_of(taken->format, made->word).text);
    grid_cell(table, "%s", shown->has_cycles ? number_figure((double)made->cycles).text : "-");
    if (taken->route.kind == ROUTE_LOADED) {
        grid_cell(table, "%s, stack %u bytes", routine, made->stack_bytes);
    } else {
        grid_cell(table, "%s", routine != NULL ? routine : "core");
    }
    grid_cell(table, "%s", flags_figure(made->flags, " ").text);
}

void report_trace(sink *out, const statement_result *shown) {
    grid table = {.alignment = "llllrrll"};
    for (step_id id = shown->source->first; id < shown->source->end; id++) {
        if (shown->words->code->steps.items[id].kind != STEP_OPERATION) {
            continue;
        }
        if (table.cells.count == 0) {
            grid_heading(&table, "op|operands|format|hex|decimal|cycles|routine|flags");
        }
        add_step(&table, shown, id);
    }
    grid_print(&table, out);
}

/* Searches an assembler source for a label with data under it, and reads that alone. */
#include "cli/convert/readers/assembler.h"

#include "cli/convert/readers/labels.h"
#include "cli/convert/readers/values.h"

typedef struct {
    reading *in;
    label name;
    bool is_claimed; /* wants_table has had its say */
    bool is_wanted;
    bool has_content; /* the label has more than other labels under it */
    bool is_in_macro, is_in_ram;
    label obstacle; /* a line that makes any data after it, under this label, uncertain */
    uint64_t obstacle_line;
} search;

static unsigned bits_of_directive(slice word) {
    const bool has_dot = word.length > 0 && *word.text == '.';
    word = between(word.text + has_dot, end_of(word));
    if (is_word_in(word, "db dc.b dcb defb fcb") || (has_dot && is_word_in(word, "byte"))) {
        return 8;
    }
    if (is_word_in(word, "dw dc.w dcw defw fdb") ||
        (has_dot && is_word_in(word, "word short hword half 2byte value int"))) {
        return 16;
    }
    return is_word_in(word, "dd dc.l dcd") ||
                   (has_dot && is_word_in(word, "long 4byte float single double"))
               ? 32
               : 0;
}

bool has_data_directive(const char *line) {
    for (int words = 0; words < 2; words++) {
        line = skip_blanks(line);
        const slice word = between(line, end_of_word(line));
        const char *operand = skip_blanks(end_of(word));
        /* Without its dot, "dB" may be a unit and "dd" a byte. */
        const bool is_clear =
            *line == '.'
                ? *operand != '='
                : operand > end_of(word) && (starts_like_number(operand) || *operand == '$') &&
                      (!consists_of(word, HEX_DIGITS) || *end_of_word(operand) == ',');
        if (is_clear && bits_of_directive(word) > 0) {
            return true;
        }
        line = end_of(word) + (*end_of(word) == ':');
    }
    return false;
}

static void refuse_obstacle(reading *in, const char *line) {
    REFUSE(in, NOWHERE, "the values depend on '%s': assemble the file, and read its bytes",
           shown(trimmed(rest_of_line(line))).text);
}

static void read_values(search *code, unsigned bits) {
    reading *in = code->in;
    if (code->obstacle_line > 0) {
        in->line = code->obstacle_line;
        refuse_obstacle(in, code->obstacle.text);
    }
    check_word_size(in, in->lexeme.text, bits);
    do {
        in->negates = next_lexeme(in) == '-';
        if (in->negates) {
            next_lexeme(in);
        }
        if (in->lexeme.kind != LEXEME_WORD) {
            refuse_lexeme(in, "a number");
        }
        take_value(in, in->lexeme.text);
        if (next_lexeme(in) == ',' && ends_line(*skip_blanks(in->at))) {
            next_lexeme(in);
        }
    } while (in->lexeme.kind == ',');
    if (!lexeme_ends_line(in)) {
        refuse_lexeme(in, "a comma (expressions are not worked out)");
    }
}

/* A label with only text or addresses under it is no table, unless --column asks for it. */
static void read_data(search *code, unsigned bits) {
    reading *in = code->in;
    const char *first = skip_blanks(in->at);
    if (!code->is_claimed && (!is_one_of(*first, "\"'") || is_chosen(in, &code->name))) {
        code->is_wanted = wants_table(in, &code->name, in->lexeme.text);
    }
    code->is_claimed = true;
    if (code->is_wanted) {
        read_values(code, bits);
    }
}

static void start_label(search *code, slice name) {
    *code = (search){code->in, label_of(name, false), .is_in_macro = code->is_in_macro,
                     .is_in_ram = code->is_in_ram};
}

/* True if data after the line may not follow straight on from data before it. */
static bool is_obstacle(const search *code) {
    const reading *in = code->in;
    const char *line = in->lexeme.text.text;
    if (lexeme_is(in, ".rept .irp .irpc")) {
        return true;
    }
    if (*line != '.' && *line != '#') {
        return code->is_claimed; /* an instruction, or a macro */
    }
    return (code->is_claimed || code->name.text[0] != '\0') &&
           match(line, "[.#] *(if|el|endif|inc|zero|space|skip|fill|asci|string|quad|dq|8byte)") !=
               NULL;
}

static void read_other(search *code) {
    reading *in = code->in;
    const char *line = in->lexeme.text.text;
    const bool makes_data =
        lexeme_is(in, ".zero .space .skip .fill .incbin .ascii .asciz .string .quad .dq .8byte");
    const bool is_in_table =
        code->is_wanted || (in->column_name != NULL && is_chosen(in, &code->name));
    if (code->obstacle_line == 0 && makes_data && is_in_table) {
        refuse_obstacle(in, line);
    }
    if (code->obstacle_line == 0 && is_obstacle(code)) {
        code->obstacle = label_of(rest_of_line(line), false);
        code->obstacle_line = in->line;
    }
    if (code->is_claimed && lexeme_is(in, ".section .text .data .cseg .eseg .dseg")) {
        start_label(code, (slice){"", 0});
    }
    code->has_content |= *line != '.' || makes_data;
    code->is_in_macro =
        lexeme_is(in, ".macro") || (code->is_in_macro && !lexeme_is(in, ".endm .endmacro"));
    code->is_in_ram = lexeme_is(in, ".dseg") || (code->is_in_ram && !lexeme_is(in, ".cseg .eseg"));
}

/* A label may lack its colon if it starts its line. Of two on one table, either may be asked for.
 */
static void read_label(search *code, bool starts_line) {
    reading *in = code->in;
    const slice word = in->lexeme.text;
    const char *next = skip_blanks(in->at);
    const bool has_colon = *next == ':';
    const bool is_bare =
        starts_line && is_letter(*word.text) && bits_of_directive(word) == 0 &&
        (ends_line(*next) || bits_of_directive(between(next, end_of_word(next))) > 0);
    if (in->lexeme.kind != LEXEME_WORD || !(has_colon || is_bare)) {
        return;
    }
    const bool is_alias =
        !code->has_content && in->column_name != NULL && is_chosen(in, &code->name);
    if (!is_alias &&
        !is_digit(*word.text)) { /* a local label such as 1: may stand inside a table */
        start_label(code, word);
    }
    in->at = next + strspn(next, ":");
    next_lexeme(in);
    read_label(code, false);
}

static void read_assembler(reading *in) {
    search code = {.in = in};
    in->has_octal = true;
    while (next_lexeme_over_lines(in) != LEXEME_END) {
        read_label(&code, in->lexeme.text.text[-1] == '\n');
        const unsigned bits =
            in->lexeme.kind == LEXEME_WORD ? bits_of_directive(in->lexeme.text) : 0;
        if (bits > 0 && !code.is_in_macro && !code.is_in_ram) {
            code.has_content = true;
            read_data(&code, bits);
        } else if (code.is_wanted && starts_like_number(in->lexeme.text.text)) {
            refuse_lexeme(in, "a directive such as .word");
        } else if (!lexeme_ends_line(in)) {
            read_other(&code);
        }
        const bool is_layout = lexeme_is(in, ".size .align .p2align .balign .org .section");
        for (; !lexeme_ends_line(in); next_lexeme(in)) {
            if (!is_layout && in->column_name == NULL && starts_like_number(in->lexeme.text.text)) {
                note_passed_over(in, in->lexeme.text.text);
            }
        }
    }
}

const input_form assembler_form = {"assembler source", COMMENTS_C | COMMENTS_ASSEMBLER,
                                   read_assembler};

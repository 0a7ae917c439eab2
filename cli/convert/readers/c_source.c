/* Searches C, C++ or Java for a table's declaration, and reads that alone. Nothing else has to make
 * sense: each ';' and each brace starts afresh. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/brackets.h"
#include "cli/convert/readers/labels.h"

typedef struct {
    label name;
    unsigned names; /* outside parentheses: a declaration has a type's and its own */
    unsigned type_bits;
    uint64_t size;   /* the product of the sizes that are plain numbers; 0 if there is no [] */
    bool is_unsized; /* one of them is not */
    bool is_named;   /* the name is final */
    bool is_pointer, is_template, is_assigned, is_macro;
    int parentheses;
    int previous; /* a lexeme's kind */
} declaration;

typedef struct {
    reading *in;
    declaration now;
    int braces;
    /* Of the last table, whose type holds for another after a comma. */
    int table_braces;
    unsigned table_bits;
} search;

static void start_afresh(search *code) {
    settle_deferred_note(code->in, true);
    code->now = (declaration){0};
}

/* A number before the '=' may yet prove to be a table's size, and then earns no note. */
static void pass_lexeme(const search *code) {
    reading *in = code->in;
    if (in->lexeme.kind == LEXEME_WORD && starts_like_number(in->lexeme.text.text) &&
        in->column_name == NULL) {
        (code->now.is_assigned ? note_passed_over : defer_note)(in, in->lexeme.text.text);
    }
}

static void read_table(search *code) {
    reading *in = code->in;
    const declaration *now = &code->now;
    settle_deferred_note(in, false);
    check_word_size(in, NOWHERE, now->type_bits);
    const uint64_t values = read_bracketed(in, &now->name, false);
    if (now->size > 0 && (now->is_unsized ? values % now->size != 0 : values < now->size)) {
        REFUSE(in, in->lexeme.text,
               "values are missing: the array's size is %s%" PRIu64 ", but it lists %" PRIu64,
               now->is_unsized ? "a multiple of " : "", now->size, values);
    }
}

static const char *first_element(const reading *in) {
    return in->at + strspn(in->at, " \t\n{\\");
}

/* The brace may also open a block, a structure's definition or the body of a lambda. */
static bool opens_initialiser(const declaration *now, const char *first) {
    if (now->parentheses > 0 || now->names == 0) {
        return false;
    }
    if (now->previous == '=' || (now->previous == ']' && !now->is_assigned)) {
        return true;
    }
    const bool has_values = starts_like_number(first) || is_one_of(*first, "-(");
    return has_values &&
           (now->is_assigned ? now->previous != ')' : now->is_template || now->size > 0);
}

/* Text, addresses and the {0} of a buffer are no table, unless --column asks for one. */
static bool is_table(const reading *in, const declaration *now, const char *first) {
    const bool is_zeroed = now->size != 1 && match(in->at, " *0 *}") != NULL;
    const bool has_numbers = !now->is_pointer && !is_one_of(*first, "\"'}") && !is_zeroed;
    return (now->names > 1 && has_numbers) ||
           (in->column_name != NULL && is_chosen(in, &now->name));
}

/* Other languages assign what is in braces too, but have no [] before it and no ';' after it. */
static bool is_surely_c(const reading *in, const declaration *now) {
    const char *semicolon = now->size > 0 || now->is_macro ? NULL : strchr(in->at, ';');
    return now->names > 1 &&
           (now->size > 0 || now->is_macro || (semicolon != NULL && semicolon[-1] == '}'));
}

static void read_brace(search *code) {
    reading *in = code->in;
    const declaration *now = &code->now;
    const char *first = first_element(in);
    if (opens_initialiser(now, first) && is_table(in, now, first)) {
        in->seen.arrays += in->pass == PASS_NAMES && is_surely_c(in, now);
        code->table_braces = code->braces;
        code->table_bits = now->type_bits;
        if (wants_table(in, &now->name, in->lexeme.text)) {
            read_table(code);
            code->now = (declaration){0};
            return;
        }
    }
    code->braces += !now->is_macro;
    start_afresh(code);
}

static void read_subscript(search *code) {
    reading *in = code->in;
    declaration *now = &code->now;
    if (now->parentheses > 0 || now->is_assigned || now->names == 0) {
        return;
    }
    char *end;
    const uint64_t size = is_digit(*skip_blanks(in->at)) ? strtoull(in->at, &end, 0) : 0;
    const bool is_plain = size > 0 && end[strspn(end, "uUlL ")] == ']';
    now->size = (now->size > 0 ? now->size : 1) * (is_plain ? size : 1);
    now->is_unsized |= !is_plain;
    /* In Java's float[] the name is still to come. */
    now->is_named |= !is_word_in(rest_of_line(now->name.text), "byte short int long float double");
    for (int depth = 1; depth > 0 && !is_one_of(*in->at, ";{}") && next_lexeme(in) != LEXEME_END;) {
        depth += (in->lexeme.kind == '[') - (in->lexeme.kind == ']');
        pass_lexeme(code);
    }
}

static void read_word(search *code) {
    reading *in = code->in;
    declaration *now = &code->now;
    const slice text = in->lexeme.text;
    if (in->deferred_line < in->line) {
        settle_deferred_note(in, true);
    }
    pass_lexeme(code);
    if (starts_like_number(text.text) || now->is_assigned || now->is_named) {
        return;
    }
    now->type_bits = bits_of_type(text) > 0 ? bits_of_type(text) : now->type_bits;
    const bool may_be_attribute =
        lexeme_is(in, "progmem eemem") || strncmp(text.text, "__", 2) == 0;
    if (now->parentheses > 0 ||
        (may_be_attribute && now->names > 1 && is_one_of(*skip_blanks(in->at), "=({"))) {
        return;
    }

    now->name = label_of(between(text.text + (*text.text == '.'), end_of(text)), false);
    now->names++;
}

/* In a file with no table, the values may be constants such as b0 and b1. */
static void read_assignment(search *code) {
    reading *in = code->in;
    declaration *now = &code->now;
    now->is_assigned = true;
    const bool is_constant =
        now->names > 1 && code->braces == 0 && !now->is_macro && !now->is_pointer;
    label name = now->name;
    name.is_series = true;
    const char *value = in->at + strspn(in->at, " \t\n\\");
    const bool is_single =
        !is_one_of(*value, "{\"") && !(now->is_macro && *skip_blanks(in->at) == '\n');
    if (!in->layout->reads_scalars || !is_single || !(is_constant || in->column_name != NULL) ||
        !wants_label(in, &name, in->lexeme.text)) {
        return;
    }
    next_lexeme_over_lines(in);
    in->has_octal = true;
    read_bracketed(in, &name, false);
    if (!is_one_of(*skip_blanks(in->at), ";,}\n") && next_lexeme(in) != LEXEME_END) {
        refuse_lexeme(in, "a ';' (expressions are not worked out)");
    }
}

/* Of the directives only a #define matters, which is read as a declaration. */
static void read_directive(search *code) {
    reading *in = code->in;
    const declaration around = code->now;
    code->now = (declaration){.is_macro = true};
    next_lexeme(in);
    if (lexeme_is(in, "define") && next_lexeme(in) == LEXEME_WORD && *in->at != '(') {
        code->now.name = label_of(in->lexeme.text, false);
        code->now.names = 2;
        read_assignment(code);
        const bool is_list =
            starts_like_number(first_element(in)) || is_chosen(in, &code->now.name);
        if (!lexeme_ends_line(in) && next_lexeme(in) == '{' && is_list) {
            code->now.previous = '=';
            read_brace(code);
        }
    }
    for (; !lexeme_ends_line(in); next_lexeme(in)) {
        code->now.is_assigned = true;
        pass_lexeme(code);
    }
    code->now = around;
}

static void read_mark(search *code, int kind) {
    declaration *now = &code->now;
    const bool is_outside = now->parentheses == 0;
    if (kind == ';' || kind == '}') {
        code->braces -= kind == '}' && code->braces > 0;
        start_afresh(code);
    } else if (kind == ',' && is_outside &&
               !(now->is_template && !now->is_named && !now->is_assigned)) {
        const bool follows_table = now->previous == '}' && code->braces == code->table_braces;
        *now = (declaration){.names = follows_table || now->names > 1,
                             .type_bits = follows_table ? code->table_bits : now->type_bits};
    } else if (kind == '=' && is_outside && !now->is_assigned && *code->in->at != '=' &&
               !is_one_of(now->previous, "+-*/|&^<>!%")) {
        read_assignment(code);
    } else if (kind == '[') {
        read_subscript(code);
    } else if (is_outside && !now->is_assigned) {
        now->is_pointer |= kind == '*' || (kind == '(' && *skip_blanks(code->in->at) == '*');
        now->is_template |= kind == '<';
    }
    now->parentheses += (kind == '(') - (kind == ')' && now->parentheses > 0);
}

static void read_c_source(reading *in) {
    search code = {.in = in, .table_braces = -1};
    in->in_code = true;
    for (int kind; (kind = next_lexeme_over_lines(in)) != LEXEME_END;) {
        if (kind == '#') {
            read_directive(&code);
            continue;
        }
        if (kind == LEXEME_WORD) {
            read_word(&code);
        } else if (kind == '{') {
            read_brace(&code);
        } else {
            read_mark(&code, kind);
        }
        code.now.previous = in->lexeme.kind;
    }
    settle_deferred_note(in, true);
    if (in->tables == 0 && in->count == 0 && in->settings->column == NULL) {
        in->line = 0;
        REFUSE(in, NOWHERE, "found no table in this source file");
    }
}

const input_form c_form = {"C source", COMMENTS_C, read_c_source};

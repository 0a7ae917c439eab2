/* Arrays in a script or a program's output: Python, NumPy, MATLAB, R, Rust, JSON and gdb. What lies
 * around them is passed over, unless it is a value too or would change theirs. */
#include "cli/convert/readers/brackets.h"
#include "cli/convert/readers/labels.h"
#include "cli/convert/readers/prefix.h"

typedef struct {
    label name; /* before the '=' or ':' */
    label word; /* the last */
    int parentheses;
    int call;     /* the depth of a function around this place that may change the values, or 0 */
    int previous; /* a lexeme's kind; 0 at the start */
    bool is_assigned;
    bool may_be_rust; /* whose [0.5; 4] is four of one value, where MATLAB's is two values */
    bool has_operator;
    bool has_array;
} statement;

static void refuse_computed(reading *in, const label *name) {
    if (may_want(in, name)) {
        REFUSE(in, in->lexeme.text,
               "this array is part of an expression, which is not worked out: print its values");
    }
}

/* A parenthesis opens a tuple, or R's c(). */
static bool opens_tuple(const statement *now, const char *next, bool has_values) {
    if (now->previous == LEXEME_WORD) {
        return strcmp(now->word.text, "c") == 0 && has_values;
    }
    if (now->parentheses > 0 || (now->previous != 0 && now->previous != '=')) {
        return false;
    }
    const slice first = between(next, end_of_word(next));
    return has_values ? next[strcspn(next, ",)\n")] != ')'
                      : ends_line(*next) || (is_wrapper(first) && *end_of(first) == '(');
}

/* A bracket may also hold an index, a unit, a log's tag or a type. */
static bool opens_array(const reading *in, const statement *now) {
    const char *next = skip_blanks(in->at);
    const slice first = between(next, end_of_word(next));
    const bool has_comma = next[strcspn(next, ",)]\n")] == ',';
    const bool has_values = starts_like_number(next) || is_one_of(*next, "-[{(\"'");
    const bool may_have_values = has_values || has_comma || ends_line(*next) ||
                                 is_one_of(*next, "]}") || is_number(in, first) ||
                                 is_missing_value(first) || is_wrapper(first);
    if (in->lexeme.kind == '(') {
        return opens_tuple(now, next, has_values);
    }
    if (now->previous == '=') {
        return true;
    }
    if (in->lexeme.kind == '{') {
        return has_values || (now->previous == 0 && may_have_values);
    }
    if (now->previous == LEXEME_WORD && now->is_assigned &&
        is_wrapper(rest_of_line(now->word.text))) {
        return true; /* Julia's Float32[1, 2] */
    }
    if (now->previous == LEXEME_WORD || is_one_of(now->previous, ")]")) {
        return !in->lexeme.touches && has_values && (has_comma || now->has_array);
    }
    const bool is_cell = is_one_of(now->previous, ",;") && in->lexeme.touches &&
                         now->parentheses == 0 && !now->has_array;
    const bool is_rust_type = now->previous == ':' && *end_of(first) == ';' && is_letter(*next);
    return may_have_values && !is_cell && !is_rust_type;
}

static void read_array(reading *in, statement *now) {
    const bool is_keyword_argument = now->parentheses > 0 && now->previous == '=';
    const label name = is_keyword_argument ? now->word : now->name;
    in->seen.arrays++;
    if (now->has_operator || now->call > 0) {
        refuse_computed(in, &name);
    }
    if (now->may_be_rust && may_want(in, &name) &&
        match(in->at, "[^],;]*; *[0-9a-z_]+ *]") != NULL) {
        REFUSE(in, in->lexeme.text, "[value; count] is not worked out: list the values");
    }
    settle_deferred_note(in, false);
    read_bracketed(in, &name, now->is_assigned);
    now->has_array = true;
}

/* What follows a number that is a whole value: the statement's end, or the next label. */
static bool ends_value(const char *next) {
    return ends_line(*next) || is_one_of(*next, ";,'") ||
           (is_letter(*next) && is_one_of(*end_of_word(next), "=:"));
}

/* Beside an array, a plain whole number is taken for a size or a rate, and any other is data. */
static void read_assigned_number(reading *in, const statement *now) {
    const slice text = in->lexeme.text;
    if (consists_of(text, DIGITS) && now->name.text[0] != '\0' && !is_chosen(in, &now->name)) {
        if (in->column_name == NULL) {
            note_passed_over(in, text.text);
        }
    } else if (wants_label(in, &now->name, text)) {
        take_value(in, text);
    }
}

static void read_loose_number(reading *in, const statement *now) {
    const slice text = in->lexeme.text;
    const char *next = skip_blanks(in->at);
    if (now->has_array && is_one_of(now->previous, ")]}") && !is_digit(*text.text)) {
        refuse_computed(in, &now->name);
    }
    if (in->pass == PASS_NAMES || (now->has_array && now->parentheses > 0)) {
        return; /* such as the shape in reshape(2, 2) */
    }
    const bool is_assigned = is_one_of(now->previous, "=:") && now->parentheses == 0;
    if (is_assigned && ends_value(next)) {
        read_assigned_number(in, now);
        return;
    }
    if (!may_want(in, &now->name)) {
        return;
    }
    const bool looks_like_data =
        now->previous == 0 || now->has_array ||
        (is_assigned && (starts_like_number(next) || in->column_name != NULL));
    if (looks_like_data && now->parentheses == 0 && !is_one_of(*next, "*.")) {
        refuse_with(in, text, "pass over a heading with --skip", "'%s' stands outside the array",
                    shown(text).text);
    }
    defer_note(in, text.text);
}

/* Only a bracket that follows a name is surely an index. */
static void skip_subscript(reading *in, const statement *now) {
    const bool is_index = in->lexeme.touches && now->previous != 0;
    if (!is_index && in->column_name == NULL &&
        contains_any((slice){in->at, strcspn(in->at, "]\n")}, DIGITS)) {
        defer_note(in, in->at);
    }
    for (int depth = 1; depth > 0 && !lexeme_ends_line(in);) {
        next_lexeme(in);
        depth += (in->lexeme.kind == '[') - (in->lexeme.kind == ']');
    }
}

/* At '=', ':' or R's '<-'. In Rust's "let b: T =" the name comes before the type. */
static void read_assignment(reading *in, statement *now, int kind) {
    const bool is_named = now->may_be_rust && now->name.text[0] != '\0' && !now->is_assigned;
    const bool is_history = now->word.text[0] == '$'; /* gdb's $1 */
    if (!is_named) {
        now->name = is_history ? (label){0} : now->word;
    }
    in->at += kind == '<';
    now->is_assigned |= kind != ':';
    now->has_operator = now->has_array = false;
}

static void read_mark(reading *in, statement *now) {
    const int kind = in->lexeme.kind;
    if (now->has_array && is_one_of(kind, "[*/+-^")) {
        refuse_computed(in, &now->name);
    }
    now->has_operator |= is_one_of(kind, "*/+-^");
    if (kind == '[') {
        skip_subscript(in, now);
    } else if (kind == '(') {
        const bool is_call = now->previous == LEXEME_WORD && in->lexeme.touches &&
                             !is_wrapper(rest_of_line(now->word.text));
        now->parentheses++;
        now->call = now->call == 0 && is_call ? now->parentheses : now->call;
    } else if (kind == ')' && now->parentheses > 0) {
        now->call = now->call == now->parentheses ? 0 : now->call;
        now->parentheses--;
    } else if ((is_one_of(kind, "=:") || (kind == '<' && *in->at == '-')) &&
               now->parentheses == 0) {
        read_assignment(in, now, kind);
    } else if (kind == ']' && may_want(in, &now->name)) {
        REFUSE(in, in->lexeme.text, "the input is cut off: this ']' has no '['");
    } else if (kind == LEXEME_DOTS && now->has_array && may_want(in, &now->name)) {
        refuse_lexeme(in, "a number");
    }
}

static void read_lexeme(reading *in, statement *now) {
    const int kind = in->lexeme.kind;
    if (is_one_of(kind, "[{(") && opens_array(in, now)) {
        read_array(in, now);
    } else if (kind == LEXEME_WORD && starts_like_number(in->lexeme.text.text)) {
        read_loose_number(in, now);
    } else if (kind == LEXEME_WORD || kind == LEXEME_STRING) {
        now->has_operator |= kind == LEXEME_WORD && *in->lexeme.text.text == '-';
        now->may_be_rust |= now->previous == 0 && lexeme_is(in, "let const static pub");
        now->word = label_of(in->lexeme.text, false);
        if (now->has_array && *in->lexeme.text.text == '.' &&
            !lexeme_is(in, ". .reshape .astype .tolist .ravel .flatten .copy")) {
            refuse_computed(in, &now->name);
        }
    } else {
        read_mark(in, now);
    }
    now->previous = lexeme_ends_line(in) ? now->previous : in->lexeme.kind;
    if (kind == ';' && now->parentheses == 0) {
        settle_deferred_note(in, true);
        *now = (statement){0};
    }
}

static void read_arrays(reading *in) {
    statement now = {0};
    in->in_code = true;
    while (has_text(in)) {
        if (now.parentheses == 0 && now.previous != '=') {
            settle_deferred_note(in, true);
            now = (statement){0};
            skip_line_prefix(in);
        }
        do {
            next_lexeme(in);
            read_lexeme(in, &now);
        } while (!lexeme_ends_line(in));
    }
    settle_deferred_note(in, true);
    if ((now.parentheses > 0 && now.has_array) || now.previous == '=') {
        in->lexeme.kind = LEXEME_END;
        refuse_lexeme(in, now.parentheses > 0 ? "a ')'" : "a value");
    }
}

const input_form arrays_form = {"arrays", COMMENTS_C | COMMENTS_SCRIPT, read_arrays};

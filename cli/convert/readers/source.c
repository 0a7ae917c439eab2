/* Arrays in a program's source or output. What lies around them is passed over, unless it is a
 * value too or would change theirs. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/array.h"
#include "cli/convert/readers/log.h"
#include "cli/convert/readers/scanner.h"

typedef struct {
    label name;
    label word;    /* the last */
    int call;      /* the depth of a function around this place that may change the values, or 0 */
    bool is_named; /* the name is final */
    bool is_declaration;
    bool is_assigned;
    bool may_be_rust; /* whose [0.5; 4] is four of one value, where MATLAB's is two values */
    bool has_operator;
    bool has_array;
    unsigned type_bits;
    uint64_t size; /* as declared; 0 if it is not a plain number */
    bool has_size;
    bool opens_body; /* the line before ended as a function's heading does */
    int parentheses;
    int previous; /* a token's kind; 0 at the start */
} statement;

typedef struct {
    reading *in;
    statement now;
    label declared; /* the last C array that was taken */
    bool has_array;
} source;

static bool may_be_wanted(const reading *in, const label *name) {
    return in->settings->column == NULL || in->column != 0 || is_chosen(in, name);
}

static void refuse_computed(source *code) {
    if (may_be_wanted(code->in, &code->now.name)) {
        refuse(code->in, code->in->token.is,
               "this array is part of an expression, which is not worked out: print its values");
    }
}

static void check_declaration(source *code, const label *name) {
    reading *in = code->in;
    const statement *now = &code->now;
    if (in->settings->wants_words && now->type_bits > 0 && now->type_bits < in->format.width) {
        refuse_word_size(in, (slice){NULL, 0}, now->type_bits);
    }
    if (now->has_size && strcmp(code->declared.text, name->text) == 0 && !in->settings->takes_all) {
        refuse_with(in, in->token.is, "run the preprocessor first, or take both with --all",
                    "there is a second array named '%s'", shown(rest_of_line(name->text)).text);
    }
    code->declared = *name;
}

static void read_whole_array(source *code) {
    reading *in = code->in;
    statement *now = &code->now;
    const bool is_keyword_argument = now->parentheses > 0 && now->previous == '=';
    const label name = is_keyword_argument ? now->word : now->is_named ? now->name : (label){0};
    const bool is_wanted = may_be_wanted(in, &name);
    if (now->has_operator || now->call > 0) {
        refuse_computed(code);
    }
    if (is_wanted && now->may_be_rust && match(in->at, "*; # ]") != NULL) {
        refuse(in, in->token.is, "[value; count] is not worked out: list the values");
    }
    if (is_wanted) {
        check_declaration(code, &name);
    }
    const bool is_parenthesis = in->token.kind == '(';
    const uint64_t values = read_array(in, &name, now->is_assigned);
    if (is_wanted && values < now->size) {
        refuse(in, in->token.is,
               "values are missing: the array's size is %" PRIu64 ", but it lists %" PRIu64,
               now->size, values);
    } else if (is_parenthesis && values == 1 && now->previous == 0 && in->at - in->start > 1 &&
               in->at[-2] != ',') {
        refuse(in, in->token.is, "a lone number in parentheses may be an accountant's negative");
    }
    now->has_array = code->has_array = true;
    now->size = 0;
}

static bool opens_array(const reading *in, const statement *now) {
    const char *next = skip_blanks(in->at);
    const bool has_values = starts_like_number(next) || is_one_of(*next, "-[{\"'");
    switch (in->token.kind) {
    case '{':
        return (now->previous == 0 && !now->opens_body) || now->previous == '=' || has_values ||
               (now->previous == ']' && !now->has_array);
    case '[':
        if (now->previous == TOKEN_WORD || is_one_of(now->previous, ")]")) {
            return (!in->token.touches && has_values && !now->is_declaration) ||
                   (now->is_assigned && now->previous == TOKEN_WORD &&
                    match(now->word.text, "float#\n|int#\n|uint#\n") != NULL);
        }
        return now->previous != ':' || match(next, "N ;") == NULL; /* Rust's [f32; 4] */
    default:
        if (now->previous == TOKEN_WORD) {
            return strcmp(now->word.text, "c") == 0 && has_values;
        }
        return now->parentheses == 0 && (now->previous == 0 || now->previous == '=') &&
               (has_values || match(next, "\n|array(|np.") != NULL);
    }
}

static void fix_name(statement *now) {
    if (!now->is_named) {
        now->name = match(now->word.text, "$#\n") != NULL ? (label){0} : now->word;
        now->is_named = true;
    }
}

/* The [4] of a declaration, or an index. */
static void read_subscript(source *code) {
    reading *in = code->in;
    statement *now = &code->now;
    if (now->has_array) {
        refuse_computed(code);
    }
    if (!now->is_assigned && now->parentheses == 0 && now->is_declaration) {
        const bool is_number = match(in->at, " # ]| #u ]") != NULL;
        const uint64_t size = is_number ? strtoull(in->at, NULL, 0) : 0;
        now->size = now->has_size ? now->size * size : size;
        now->has_size = true;
    }
    if (now->previous == TOKEN_WORD && match(in->at, "]_N") == NULL) {
        fix_name(now); /* but not at Java's float[] name */
    }
    for (int depth = 1; depth > 0 && advance(in) != TOKEN_END;) {
        depth += (in->token.kind == '[') - (in->token.kind == ']');
    }
}

/* Beside an array, a plain whole number is a size or a rate, and any other number is data. */
static void read_loose_number(source *code) {
    reading *in = code->in;
    statement *now = &code->now;
    const slice text = in->token.is;
    if (now->has_array && is_one_of(now->previous, ")]}") && !is_digit(*text.text)) {
        refuse_computed(code);
    }
    if (now->parentheses > 0) {
        return;
    }
    const bool is_given = is_one_of(now->previous, "=:");
    if (is_given && match(in->at, " ;| ,| \n| /\\*| //| \\#| %| '") != NULL) {
        const bool is_size = matches_whole(text, "#|#u|#l|#ul") && now->name.text[0] != '\0';
        if ((!is_size || is_chosen(in, &now->name)) && wants_label(in, &now->name, text)) {
            take_value(in, text);
        }
    } else if (now->previous == 0 || now->has_array ||
               (is_given && match(in->at, "_#|_-#") != NULL)) {
        if (match(in->at, " \\*| .\\*") == NULL && may_be_wanted(in, &now->name)) {
            refuse_with(in, text, "pass over a heading with --skip",
                        "'%s' stands outside the array", shown(text).text);
        }
    }
}

static void read_word(source *code) {
    reading *in = code->in;
    statement *now = &code->now;
    const slice text = in->token.is;
    if (starts_like_number(text.text)) {
        read_loose_number(code);
        return;
    }
    now->has_operator |= minus_size(text.text) > 0;
    now->may_be_rust |= now->previous == 0 && matches_whole(text, "let|const|static|pub");
    now->is_declaration |= !now->is_assigned && now->previous == TOKEN_WORD &&
                           matches_whole(text, "N") && *skip_blanks(in->at) == '[' &&
                           match(in->at, " [ ]| [ # ]| [ #u ]| [ N") != NULL;
    if (!now->is_assigned && bits_of_type(text) > 0 && *in->at != '(') {
        now->type_bits = bits_of_type(text);
    }
    if (!matches_whole(text, "progmem")) {
        now->word = label_of(text, false);
    }
}

/* Only a #define of an array matters. */
static void read_directive(source *code) {
    reading *in = code->in;
    if (match(in->at, " define_N {| define_N \\\\\n") != NULL) {
        advance(in);
        advance(in);
        code->now = (statement){.word = label_of(in->token.is, false), .is_assigned = true};
        fix_name(&code->now);
        in->token.kind = '=';
        return;
    }
    while (advance(in) != '\n' && in->token.kind != TOKEN_END) {
    }
}

static void read_mark(source *code) {
    statement *now = &code->now;
    const int kind = code->in->token.kind;
    if (kind == '(') {
        const bool is_call = now->previous == TOKEN_WORD && code->in->token.touches;
        now->parentheses++;
        if (now->call == 0 && is_call && !is_wrapper(rest_of_line(now->word.text))) {
            now->call = now->parentheses;
        }
    } else if (kind == ')' && now->parentheses > 0) {
        now->call = now->call == now->parentheses-- ? 0 : now->call;
    } else if ((kind == '=' || kind == ':') && now->parentheses == 0) {
        now->is_named &= !now->has_array;
        fix_name(now);
        now->is_assigned |= kind == '=';
        now->has_operator = now->has_array = false;
    } else if (is_one_of(kind, "*/+-^") && now->has_array) {
        refuse_computed(code);
    } else if (is_one_of(kind, "*/+-^") && (now->is_assigned || !now->is_declaration)) {
        now->has_operator = !(kind == '-' && now->previous == '<'); /* R's <- */
    } else if (kind == ']') {
        refuse(code->in, code->in->token.is, "the input is cut off: this ']' has no '['");
    } else if (kind == TOKEN_DOTS && now->has_array) {
        refuse_token(code->in, "a number");
    }
}

static void read_token(source *code) {
    reading *in = code->in;
    const int kind = in->token.kind;
    if (is_one_of(kind, "[{(") && opens_array(in, &code->now)) {
        read_whole_array(code);
    } else if (kind == '[') {
        read_subscript(code);
    } else if (kind == TOKEN_WORD) {
        read_word(code);
    } else if (kind == '#') {
        read_directive(code);
    } else {
        read_mark(code);
    }
    code->now.previous = in->token.kind;
    if (is_one_of(in->token.kind, ";\n") || (is_one_of(kind, "{}") && kind == in->token.kind)) {
        code->now = (statement){0};
    }
}

static bool goes_on_after_line(const source *code) {
    const statement *now = &code->now;
    return now->parentheses > 0 || now->previous == '=' ||
           (!now->has_array && match(code->in->at, " {| =") != NULL && now->is_declaration);
}

void read_source(reading *in) {
    source code = {.in = in};
    in->syntax = SYNTAX_SOURCE;
    in->in_code = true;
    while (has_text(in)) {
        if (!goes_on_after_line(&code)) {
            code.now = (statement){.opens_body = code.now.previous == ')' && !code.now.has_array};
            skip_line_prefix(in);
        }
        while (advance(in) != '\n' && in->token.kind != TOKEN_END) {
            read_token(&code);
        }
    }
    in->token.kind = TOKEN_END;
    if (code.now.parentheses > 0 || code.now.previous == '=') {
        refuse_token(in, code.now.parentheses > 0 ? "a ')'" : "a value");
    } else if (!code.has_array && in->count == 0) {
        refuse_token(in, "an array");
    }
}

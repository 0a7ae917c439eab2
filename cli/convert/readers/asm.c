/* The data directives of the GNU and Atmel assemblers. */
#include "cli/convert/readers/scanner.h"

static unsigned bits_of_directive(const char *text) {
    if (match(text, ".byteB|.dbB") != NULL) {
        return 8;
    }
    if (match(text, ".wordB|.dwB|.shortB|.hwordB|.2byteB|.valueB|.intB") != NULL) {
        return 16;
    }
    return match(text, ".longB|.ddB|.4byteB|.floatB|.singleB|.doubleB") != NULL ? 32 : 0;
}

bool starts_data_directive(const char *text) {
    const char *after_label = match(text, "N: |.N: ");
    text = after_label != NULL ? after_label : text;
    return *text == '.' && bits_of_directive(text) > 0 && match(text, ".N =") == NULL;
}

static void read_values(reading *in, const label *name) {
    const unsigned bits = bits_of_directive(in->token.is.text);
    if (!wants_label(in, name, in->token.is)) {
        skip_rest_of_line(in);
        return;
    }
    if (in->settings->wants_words && bits < in->format.width) {
        refuse_word_size(in, in->token.is, bits);
    }
    do {
        if (advance(in) != TOKEN_WORD) {
            refuse_token(in, "a number");
        }
        take_value(in, in->token.is);
    } while (advance(in) == ',');
    if (in->token.kind != '\n' && in->token.kind != TOKEN_END) {
        refuse_token(in, "a comma (expressions are not worked out)");
    }
}

void read_asm(reading *in) {
    static const char makes_data[] = ".zero|.space|.skip|.fill|.rept|.irp|.macro|.incbin|.ascii|"
                                     ".asciz|.string|.quad|.dq|.8byte|.if|.ifdef|.ifndef";
    label name = {0};
    in->syntax = SYNTAX_C_COMMENTS | SYNTAX_SEMICOLON_COMMENTS;
    in->has_octal = true;
    while (advance_over_lines(in) != TOKEN_END) {
        const slice word = in->token.is;
        if (in->token.kind == TOKEN_WORD && *in->at == ':') {
            name = label_of(word, false);
            in->at++;
        } else if (bits_of_directive(word.text) > 0) {
            read_values(in, &name);
        } else if ((matches_whole(word, makes_data) ||
                    match(word.text, "\\# else|\\# elif") != NULL) &&
                   (in->settings->column == NULL || is_chosen(in, &name))) {
            refuse(in, word, "the values depend on '%s': assemble the file, and read its bytes",
                   shown(trimmed(rest_of_line(word.text))).text);
        } else if (starts_like_number(word.text)) {
            refuse_token(in, "a directive such as .word");
        } else {
            while (advance(in) != '\n' && in->token.kind != TOKEN_END) {
            }
        }
    }
}

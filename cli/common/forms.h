/* The forms that words take in files: the values of --to and --from. */
#ifndef COMMON_FORMS_H
#define COMMON_FORMS_H

#include "cli/common/formats.h"

typedef enum {
    FORM_HEX,
    FORM_RAW,
    FORM_BIN,
    FORM_C,
    FORM_ASM,
    FORM_MEMH,
    FORM_COE,
    FORM_MIF,
    FORM_JSON,
    FORM_LE,
    FORM_BE,
    FORM_COUNT
} word_form;

/* In the order of word_form; NULL ends it. */
extern const char *const form_names[];

bool parse_form(const char *text, word_form *form, problem *error);

static inline bool is_bytes_form(word_form form) {
    return form == FORM_LE || form == FORM_BE;
}

/* The first comment of a file that we write starts so, and the format's name follows. */
#define FORMAT_REMARK "Fixed-point format "

static inline unsigned hex_digits_in_word(fx_format format) {
    return (format.width + 3U) / 4;
}

#endif

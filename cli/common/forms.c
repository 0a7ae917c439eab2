#include "cli/common/forms.h"

#include "cli/common/names.h"

const char *const form_names[] = {"hex", "raw", "bin",  "c",  "asm", "memh",
                                  "coe", "mif", "json", "le", "be",  NULL};

bool parse_form(const char *text, word_form *form, problem *error) {
    int index;
    if (!choose_name("form", form_names, text, &index, error)) {
        return false;
    }
    *form = (word_form)index;
    return true;
}

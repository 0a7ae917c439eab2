#include "cli/shell/words.h"

#include <stdlib.h>
#include <string.h>

static bool is_space(char character) {
    return character == ' ' || character == '\t' || character == '\r' || character == '\n';
}

/* Copies the word at `*at`, without its quotes, to `*copy`, and moves both past it. */
static bool copy_word(const char *text, size_t length, size_t *at, char **copy, problem *error) {
    int depth = 0;
    for (; *at < length && (depth > 0 || !is_space(text[*at])); ++*at) {
        const char character = text[*at];
        if (character != '\'' && character != '"') {
            depth += (strchr("([{", character) != NULL) - (strchr(")]}", character) != NULL);
            *(*copy)++ = character;
            continue;
        }
        const char *start = text + *at + 1;
        const char *end = memchr(start, character, length - *at - 1);
        if (end == NULL) {
            return FAIL_AT(error, ((span){(uint32_t)*at, 1}), STATUS_INPUT,
                           "expected a second %c to end this quotation", character);
        }
        *copy = mempcpy(*copy, start, (size_t)(end - start));
        *at = (size_t)(end - text);
    }
    *(*copy)++ = '\0';
    return true;
}

bool split_words(const char *text, size_t length, split_line *split, problem *error) {
    char *copy = split->storage = malloc(length + 1);
    if (copy == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    if (memchr(text, '\0', length) != NULL) {
        return FAIL(error, STATUS_INPUT, "unexpected byte 0x00: expected text");
    }
    for (size_t at = 0; at < length && text[at] != '#'; at++) {
        if (!is_space(text[at]) && (!LIST_APPEND(split->words, error, copy) ||
                                    !copy_word(text, length, &at, &copy, error))) {
            return false;
        }
    }
    return true;
}

void split_line_free(split_line *split) {
    free(split->words.items);
    free(split->storage);
}

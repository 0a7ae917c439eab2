#include "cli/common/options.h"

#include <ctype.h>

#include "cli/common/names.h"

enum {
    HELP_COLUMN = 24
};

bool arguments_remain(argument_list *list) {
    if (!list->only_operands && list->next < list->count &&
        strcmp(list->words[list->next], "--") == 0) {
        list->only_operands = true;
        list->next++;
    }
    return list->next < list->count;
}

static bool find_long(const char *name, const option *options, argument *found, problem *error) {
    const size_t length = strcspn(name, "=");
    suggestion guess = suggestion_for(name, length);
    for (; options->name != NULL; options++) {
        if (strlen(options->name) == length && memcmp(options->name, name, length) == 0) {
            *found = (argument){options, name[length] == '=' ? name + length + 1 : NULL};
            return options->value != NULL || found->text == NULL ||
                   FAIL(error, STATUS_INPUT, "--%s takes no value", options->name);
        }
        suggestion_consider(&guess, options->name);
    }
    problem_set(error, STATUS_INPUT, "unknown option '--%s'", excerpt_of(name, length).text);
    suggestion_append(&guess, "--", error);
    return false;
}

/* A value may touch its letter only if it starts with a digit, which no function's name does. */
static void find_short(const char *word, const option *options, argument *found) {
    for (; options->name != NULL; options++) {
        if (options->letter == word[1] &&
            (word[2] == '\0' || (options->value != NULL && isdigit((unsigned char)word[2])))) {
            *found = (argument){options, word[2] == '\0' ? NULL : word + 2};
        }
    }
}

bool next_argument(argument_list *list, const option *options, argument *found, problem *error) {
    const char *word = list->words[list->next++];
    *found = (argument){NULL, word};
    if (list->only_operands || word[0] != '-' || word[1] == '\0') {
        return true;
    }
    if (word[1] != '-') {
        find_short(word, options, found);
    } else if (isalpha((unsigned char)word[2]) && !find_long(word + 2, options, found, error)) {
        return false;
    }
    if (found->option == NULL || found->option->value == NULL || found->text != NULL) {
        return true;
    }
    if (list->next == list->count) {
        return FAIL(error, STATUS_INPUT, "%s needs a value: %s %s", word, word,
                    found->option->value);
    }
    found->text = list->words[list->next++];
    return true;
}

void describe_option(sink *out, const option *described) {
    const char *value = described->value != NULL ? described->value : "";
    if (described->letter != 0) {
        sink_printf(out, "  -%c, ", described->letter);
    } else {
        sink_text(out, "      ");
    }
    sink_printf(out, "--%s %s", described->name, value);
    int gap = HELP_COLUMN - (int)(strlen("  -x, -- ") + strlen(described->name) + strlen(value));
    for (const char *line = described->help; *line != '\0'; gap = HELP_COLUMN) {
        const int length = (int)strcspn(line, "\n");
        sink_printf(out, "%*s%.*s\n", gap > 1 ? gap : 1, "", length, line);
        line += length + (line[length] == '\n');
    }
}

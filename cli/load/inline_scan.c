#include "cli/load/inline_scan.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *text;
    span token;
    int include_depth;
    bool in_system_header;
} scanner;

static bool is_name_character(char character) {
    return isalnum((unsigned char)character) || character == '_' || character == '$';
}

/* A line marker ends in flags: 1 enters a file, 2 returns to one, and 3 is for a system header. */
static void read_line_marker(scanner *scan, const char *line, size_t length) {
    const char *quote = memrchr(line, '"', length);
    if (quote == NULL || !isdigit((unsigned char)line[2])) {
        return;
    }
    const size_t rest = length - (size_t)(quote - line);
    scan->include_depth += (memchr(quote, '1', rest) != NULL) - (memchr(quote, '2', rest) != NULL);
    scan->in_system_header = memchr(quote, '3', rest) != NULL;
}

static size_t token_length(const char *start) {
    size_t length = 1;
    if (*start == '"' || *start == '\'') {
        while (start[length] != *start && start[length] != '\n' && start[length] != '\0') {
            length += start[length] == '\\' && start[length + 1] != '\0' ? 2 : 1;
        }
        return length + (start[length] == *start);
    }
    /* A quote inside a number separates its digits. */
    while (is_name_character(*start) &&
           (is_name_character(start[length]) ||
            (start[length] == '\'' && isdigit((unsigned char)*start)))) {
        length++;
    }
    return length;
}

/* False at the end of the text. */
static bool next_token(scanner *scan) {
    const char *at = scan->text + scan->token.start + scan->token.length;
    while (*(at += strspn(at, " \t\r\n\f\v")) == '#') {
        const size_t length = strcspn(at, "\n");
        read_line_marker(scan, at, length);
        at += length;
    }
    scan->token = (span){(uint32_t)(at - scan->text), *at != '\0' ? (uint32_t)token_length(at) : 0};
    return *at != '\0';
}

static bool token_is(const scanner *scan, const char *word) {
    return strlen(word) == scan->token.length &&
           memcmp(scan->text + scan->token.start, word, scan->token.length) == 0;
}

static bool at_inline(const scanner *scan) {
    return token_is(scan, "inline") || token_is(scan, "__inline") || token_is(scan, "__inline__") ||
           token_is(scan, "constexpr");
}

/* From the word before an opening parenthesis to the one that closes it. */
static void skip_parentheses(scanner *scan) {
    int depth = 0;
    while (next_token(scan) && (depth += token_is(scan, "(") - token_is(scan, ")")) > 0) {
    }
}

/* From a declaration's first keyword to its parameters. False if it declares no function. */
static bool read_declaration(scanner *scan, inline_function *function, bool *is_inline) {
    *function = (inline_function){.start = scan->token.start};
    *is_inline = false;
    do {
        const char first = scan->text[scan->token.start];
        *is_inline |= at_inline(scan);
        function->is_static |= token_is(scan, "static");
        if (token_is(scan, "__attribute__") || token_is(scan, "decltype") ||
            token_is(scan, "__typeof__") || token_is(scan, "typeof")) {
            skip_parentheses(scan);
        } else if (strchr("(=;[{})", first) != NULL || token_is(scan, "operator")) {
            return first == '(' && function->name.length > 0;
        } else {
            function->name = is_name_character(first) ? scan->token : (span){0};
        }
    } while (next_token(scan));
    return false;
}

bool find_inline_functions(const char *text, bool is_header, inline_functions *found,
                           problem *error) {
    scanner scan = {.text = text};
    while (next_token(&scan)) {
        const bool is_wanted = !scan.in_system_header && (is_header || scan.include_depth == 0);
        inline_function function;
        bool is_inline;
        if (is_wanted && (at_inline(&scan) || token_is(&scan, "static")) &&
            read_declaration(&scan, &function, &is_inline) && (is_inline || is_header) &&
            !LIST_APPEND(*found, error, function)) {
            return false;
        }
    }
    return true;
}

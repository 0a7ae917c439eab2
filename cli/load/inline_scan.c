#include "cli/load/inline_scan.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *text;
    span token;
    int include_depth;
    bool in_system_header;
    bool opens_namespace; /* the next brace would: `namespace` or `extern "C"` came before */
    int block_depth;      /* in classes and functions */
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

static bool token_is(const scanner *scan, const char *word) {
    return strlen(word) == scan->token.length &&
           memcmp(scan->text + scan->token.start, word, scan->token.length) == 0;
}

static void follow_blocks(scanner *scan) {
    const char first = scan->text[scan->token.start];
    if (first == '{' && (scan->block_depth > 0 || !scan->opens_namespace)) {
        scan->block_depth++;
    } else if (first == '}' && scan->block_depth > 0) {
        scan->block_depth--;
    }
    if (token_is(scan, "namespace") || first == '"') {
        scan->opens_namespace = true;
    } else if (!is_name_character(first) && first != ':') {
        scan->opens_namespace = false;
    }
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
    follow_blocks(scan);
    return *at != '\0';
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
    *function = (inline_function){.position = scan->token.start};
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

/* From `template` to the end of its parameters. 0 unless each is a plain `typename T`. */
static unsigned count_type_parameters(scanner *scan) {
    unsigned count = 0;
    next_token(scan);
    while (token_is(scan, count == 0 ? "<" : ",")) {
        next_token(scan);
        if (!token_is(scan, "typename") && !token_is(scan, "class")) {
            return 0;
        }
        next_token(scan);
        next_token(scan);
        count++;
    }
    return token_is(scan, ">") ? count : 0;
}

/* From `template` to the end of the body. The scanner stays put if it is none that we take. */
static bool read_template(scanner *scan, inline_function *function) {
    scanner ahead = *scan;
    const unsigned count = count_type_parameters(&ahead);
    bool is_inline;
    if (count == 0 || !next_token(&ahead) || !read_declaration(&ahead, function, &is_inline) ||
        ahead.text[function->name.start - 1] == ':') {
        return false;
    }
    while (ahead.block_depth == 0) {
        if (!next_token(&ahead) || token_is(&ahead, ";")) {
            return false;
        }
    }
    while (ahead.block_depth > 0) {
        if (!next_token(&ahead)) {
            return false;
        }
    }
    function->position = ahead.token.start + 1;
    function->type_parameters = count;
    *scan = ahead;
    return true;
}

static bool read_function(scanner *scan, bool is_header, inline_function *function) {
    /* A header is read by way of an #include. */
    const bool in_own_file = scan->include_depth == (is_header ? 1 : 0);
    if (scan->in_system_header || (!is_header && !in_own_file)) {
        return false;
    }
    if (token_is(scan, "template")) {
        return in_own_file && scan->block_depth == 0 && read_template(scan, function);
    }
    if (!at_inline(scan) && !token_is(scan, "static")) {
        return false;
    }
    bool is_inline;
    return read_declaration(scan, function, &is_inline) && (is_inline || is_header);
}

bool find_inline_functions(const char *text, bool is_header, inline_functions *found,
                           problem *error) {
    scanner scan = {.text = text};
    while (next_token(&scan)) {
        inline_function function;
        if (read_function(&scan, is_header, &function) && !LIST_APPEND(*found, error, function)) {
            return false;
        }
    }
    return true;
}

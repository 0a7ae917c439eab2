/* Runs the cases in tests/convert/cases/, each in several encodings. A case is a heading and the
 * input under it, in which \xNN is a byte. The heading is one of:
 *
 *   == COMMAND [| TEXT]              prints the 8.8 values 1.5, -0.5, 0.25 and -128
 *   == COMMAND => LINE... [| TEXT]   prints these lines, and TEXT on stderr
 *   == COMMAND ! STATUS TEXT | ...   fails so, with each TEXT on stderr and nothing on stdout */
#include <fcntl.h>

#include "cli/common/utf8.h"
#include "tests/convert/running.h"

enum {
    LONGEST_CASE = 1024
};

typedef struct {
    char command[256];
    char output[256];
    char errors[256];
    int status;
    char input[LONGEST_CASE];
    size_t size;
} test_case;

typedef struct {
    const char *name, *mark, *line_end;
    bool is_wide, is_unended;
} spelling;

static const spelling spellings[] = {
    {"as it is", "", "\n", false, false},
    {"with no last line end", "", "\n", false, true},
    {"with CR LF", "", "\r\n", false, false},
    {"with CR", "", "\r", false, false},
    {"with a BOM", "\xef\xbb\xbf", "\n", false, false},
    {"in UTF-16", "\xff\xfe", "\r\n", true, false},
};

static size_t put_unit(char *bytes, size_t size, uint32_t code, bool is_wide) {
    bytes[size++] = (char)code;
    bytes[size] = (char)(code >> 8);
    return size + is_wide;
}

static size_t respell(const test_case *test, const spelling *how, char *bytes) {
    size_t size = (size_t)(stpcpy(bytes, how->mark) - bytes);
    const size_t end = test->size - (how->is_unended && test->size > 0);
    for (size_t at = 0; at < end;) {
        uint32_t code = (uint8_t)test->input[at];
        const size_t step = how->is_wide ? utf8_decode(test->input + at, end - at, &code) : 1;
        at += step > 0 ? step : 1;
        for (const char *line_end = how->line_end; code == '\n' && *line_end != '\0'; line_end++) {
            size = put_unit(bytes, size, (uint8_t)*line_end, how->is_wide);
        }
        size = code == '\n' ? size : put_unit(bytes, size, code, how->is_wide);
    }
    return size;
}

static bool has_each(const char *errors, const char *wanted) {
    for (const char *part = wanted; *part != '\0';) {
        const char *bar = strstr(part, " | ");
        const size_t length = bar != NULL ? (size_t)(bar - part) : strlen(part);
        if (memmem(errors, strlen(errors), part, length) == NULL) {
            return false;
        }
        part += length + (bar != NULL ? strlen(" | ") : 0);
    }
    return wanted[0] != '\0' || errors[0] == '\0';
}

static bool passes(const test_case *test, const spelling *how) {
    char bytes[4 * LONGEST_CASE];
    const outcome got = run_command(test->command, bytes, respell(test, how, bytes));
    for (char *end = got.output; (end = strchr(end, '\n')) != NULL;) {
        *end = end[1] == '\0' ? '\0' : ' ';
    }
    const bool ok = got.status == test->status && strcmp(got.output, test->output) == 0 &&
                    has_each(got.errors, test->errors);
    if (!ok) {
        print_error("%s, %s:\n%swanted %d: %s%s\ngot %d: %s\n%s\n", test->command, how->name,
                    test->input, test->status, test->output, test->errors, got.status, got.output,
                    got.errors);
    }
    free_outcome(got);
    return ok;
}

static void parse_heading(const char *line, test_case *test) {
    int length = 0;
    sscanf(line, "== %255[^=!|\n]%n", test->command, &length);
    line += length;
    if (*line == '!') {
        test->status = line[2] - '0';
        sscanf(line + 3, " %255[^\n]", test->errors);
    } else if (*line == '=') {
        sscanf(line, "=>%*[ ]%255[^|\n]%*[| ]%255[^\n]", test->output, test->errors);
        test->output[strlen(test->output) - (test->errors[0] != '\0')] = '\0';
    } else {
        sscanf(line, "| %255[^\n]", test->errors);
        stpcpy(test->output,
               test->command[1] == 'i' ? "1.5 -0.5 0.25 -128" : "0x0180 0xff80 0x0040 0x8000");
    }
}

/* Returns where the next case starts. */
static const char *parse_case(const char *at, test_case *test) {
    *test = (test_case){0};
    parse_heading(at, test);
    for (at = strchr(at, '\n') + 1; *at != '\0' && strncmp(at - 1, "\n== ", 4) != 0;) {
        assert_true(test->size + 1 < LONGEST_CASE);
        const bool is_byte = strncmp(at, "\\x", 2) == 0;
        test->input[test->size++] =
            (char)(is_byte ? strtol((char[]){at[2], at[3], '\0'}, NULL, 16) : *at);
        at += is_byte ? 4 : 1;
    }
    return at;
}

static void run_cases(void **path) {
    size_t size;
    char *text = contents_of(open(*path, O_RDONLY), &size);
    int failures = 0;
    assert_true(size > 0);
    for (const char *at = text; *at != '\0';) {
        test_case test;
        at = parse_case(at, &test);
        /* --from le takes no text but that which the dumping tools write. */
        const bool is_bytes =
            strstr(test.command, "--from le") || strstr(test.command, "--from be");
        size_t i = 0;
        const size_t count = is_bytes ? 3 : COUNT_OF(spellings);
        while (i < count && passes(&test, &spellings[i])) {
            i++;
        }
        failures += i < count;
    }
    free(text);
    assert_int_equal(failures, 0);
}

#define CASES(name)                                                                                \
    { name, run_cases, NULL, NULL, "tests/convert/cases/" name ".txt" }

int main(void) {
    const struct CMUnitTest tests[] = {CASES("lists"),  CASES("logs"),     CASES("arrays"),
                                       CASES("tables"), CASES("memories"), CASES("sources"),
                                       CASES("words")};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

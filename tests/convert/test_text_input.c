#include <stdlib.h>
#include <sys/socket.h>

#include "cli/common/numbers.h"
#include "cli/common/text_input.h"
#include "tests/convert/scratch.h"

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *lines; /* each followed by '|' */
} cases[] = {
    {BYTES(""), ""},
    {BYTES("1"), "1|"},
    {BYTES("a\nb\n"), "a|b|"},
    {BYTES("a\r\n\r\nb"), "a||b|"},
    {BYTES("a\rb\r\rc\r"), "a|b||c|"},
    {BYTES("\xef\xbb\xbf"
           "a\n"),
     "a|"},
    {BYTES("caf\xe9\n"), "caf\xe9|"},
    {BYTES("\xff\xfe\x12\x22x\0\r\0\n\0y\0"), "\xe2\x88\x92x|y|"},
    {BYTES("\xfe\xff\0x\0\n\xd8\x3d\xde\x00"), "x|\xf0\x9f\x98\x80|"},
    {BYTES("x\0\n\0y\0"), "x|y|"},
    {BYTES("\0x\0\n\0y"), "x|y|"},
    {BYTES("\xff\xfe\0\0x\0\0\0\n\0\0\0"), "x|"},
    {BYTES("\xff\xfex\0y"), "x\xef\xbf\xbd|"},
    {BYTES("\xff\xfe\x3d\xd8x\0"), "\xef\xbf\xbdx|"},
};

static void expect_lines(const char *path, const char *expected) {
    problem error;
    text_input *input = text_input_open(path, NULL, &error);
    char joined[64] = "";
    source_line line;
    for (uint64_t number = 1; text_input_line(input, &line, &error); number++) {
        assert_int_equal(line.number, number);
        const size_t used = strlen(joined);
        snprintf(joined + used, sizeof joined - used, "%.*s|", (int)line.length, line.text);
    }
    assert_int_equal(error.status, STATUS_OK);
    assert_string_equal(joined, expected);
    text_input_close(input);
}

TEST(encodings_and_line_ends_give_the_same_lines) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const scratch file = scratch_holding(cases[i].bytes, cases[i].size);
        expect_lines(file.path, cases[i].lines);
        close(file.descriptor);
    }
}

/* A pair of packet sockets gives each write to a read of its own. */
TEST(bytes_may_arrive_one_by_one) {
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int ends[2];
        assert_int_equal(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends), 0);
        for (size_t at = 0; at < cases[i].size; at++) {
            assert_int_equal(write(ends[1], cases[i].bytes + at, 1), 1);
        }
        close(ends[1]);
        dup2(ends[0], STDIN_FILENO);
        close(ends[0]);
        expect_lines(NULL, cases[i].lines);
    }
}

TEST(a_line_may_be_as_long_as_the_limit_and_no_longer) {
    const size_t size = 2 * LONGEST_LINE + 3;
    char *text = memset(malloc(size), 'x', size);
    text[LONGEST_LINE] = text[size - 1] = '\n';
    const scratch file = scratch_holding(text, size);
    problem error;
    source_line line;
    text_input *input = text_input_open(file.path, NULL, &error);
    assert_true(text_input_line(input, &line, &error));
    assert_int_equal(line.length, LONGEST_LINE);
    assert_false(text_input_line(input, &line, &error));
    assert_int_equal(error.status, STATUS_INPUT);
    assert_int_equal(line.number, 2);
    text_input_close(input);
    free(text);
}

TEST(what_cannot_be_read_is_a_fault) {
    problem error;
    assert_null(text_input_open("tests/no such file", NULL, &error));
    assert_int_equal(error.status, STATUS_FAULT);
    source_line line;
    text_input *folder = text_input_open("tests", NULL, &error);
    assert_false(text_input_line(folder, &line, &error));
    assert_string_equal(error.message, "cannot read tests: Is a directory");
    text_input_close(folder);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodings_and_line_ends_give_the_same_lines),
        cmocka_unit_test(bytes_may_arrive_one_by_one),
        cmocka_unit_test(a_line_may_be_as_long_as_the_limit_and_no_longer),
        cmocka_unit_test(what_cannot_be_read_is_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

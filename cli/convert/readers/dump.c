/* Bytes: as they are, or as xxd, hexdump -C and od -tx1 show them, with an offset before them and
 * their text beside them. */
#include "cli/convert/readers/dump.h"

#include <inttypes.h>

#include "cli/convert/readers/values.h"

enum {
    LONGEST_ROW = 256 /* bytes, in xxd */
};

static bool is_intel_hex(const char *line) {
    return *line == ':' && match(line, ":[0-9a-f]{10,} *$") != NULL;
}

static const char *skip_hex_digits(const char *text) {
    return text + strspn(text, HEX_DIGITS);
}

bool starts_dump(const char *line) {
    const char *end = skip_hex_digits(line);
    const char *group = skip_blanks(end + (*end == ':'));
    const ptrdiff_t digits = skip_hex_digits(group) - group;
    if (end - line < 6 || end - line > 8 || *line != '0') {
        return is_intel_hex(line);
    }
    /* Without the colon, words as long as the offset may be a row of words. */
    return *end == ':' ? digits > 0
                       : line[1] == '0' && group > end && digits != end - line &&
                             (digits > 0 || starts_like_number(group));
}

static uint8_t byte_at(const char *digits) {
    raw_number raw;
    scan_raw_digits(digits, 2, 16, &raw);
    return (uint8_t)raw.magnitude;
}

/* Only xxd, which has the colon, keeps the bytes of a longer group in the order of the file. */
static const char *read_groups(reading *in, const char *at, bool is_xxd) {
    for (const char *group; (group = skip_blanks(at)) > at;) {
        const char *end = skip_hex_digits(group);
        if (end == group || (is_xxd && group - at > 1)) {
            break;
        }
        if ((end - group) % 2 != 0 || end - group > (is_xxd ? 4 : 2)) {
            REFUSE(
                in, between(group, end),
                "the order of the bytes in this group is unknown: read the file that was dumped");
        }
        for (; group < end && !in->failed; group += 2) {
            in->last.word = byte_at(group);
            hand_on(in, (slice){group, 2});
        }
        at = end;
    }
    return at;
}

/* xxd -e swaps the digits, but not the text beside them. */
static bool text_is_swapped(const char *groups, const char *text) {
    char shown_bytes[2][LONGEST_ROW + 1] = {{0}};
    size_t count = 0;
    for (const char *at = skip_blanks(groups); at < text && count < LONGEST_ROW;
         at = skip_blanks(at + 2)) {
        const uint8_t byte = byte_at(at);
        shown_bytes[0][count] = shown_bytes[1][count ^ 1] =
            (char)(byte >= ' ' && byte <= '~' ? byte : '.');
        count++;
    }
    const slice line = rest_of_line(text);
    const char *tail = line.text + line.length - (count < line.length ? count : line.length);
    return strncmp(tail, shown_bytes[0], count) != 0 && strncmp(tail, shown_bytes[1], count) == 0;
}

/* od counts in octal, and the others in hex. */
static bool is_offset(slice digits, uint64_t expected) {
    raw_number hex;
    raw_number octal;
    scan_raw_digits(digits.text, digits.length, 16, &hex);
    scan_raw_digits(digits.text, digits.length, 8, &octal);
    return hex.magnitude == expected || (digits.length == 7 && octal.magnitude == expected);
}

static void read_dump(reading *in) {
    while (has_text(in) && *in->at == '\n') {
        skip_line(in);
    }
    if (is_intel_hex(in->at)) {
        REFUSE(in, NOWHERE,
               "this is Intel HEX: make it bytes with avr-objcopy -I ihex -O binary, for fix2float "
               "--from le");
    }
    if (!is_bytes_form(in->settings->form)) {
        refuse_with(in, NOWHERE,
                    in->settings->wants_words ? "give it with --from le or --from be"
                                              : "fix2float reads it with --from le or --from be",
                    "this is a hex dump, and its byte order is unknown");
    }
    raw_number base;
    scan_raw_digits(in->at, (size_t)(in->end - in->at), 16, &base);
    for (; has_text(in); skip_line(in)) {
        const char *end = skip_hex_digits(in->at);
        if (ends_line(*skip_blanks(in->at))) {
            continue;
        }
        if (end == in->at || !is_offset(between(in->at, end), base.magnitude + in->count)) {
            REFUSE(in, rest_of_line(in->at),
                   "bytes are missing: expected the offset %" PRIx64 " (hexdump and od need -v)",
                   base.magnitude + in->count);
            return;
        }
        const char *rest = read_groups(in, end + (*end == ':'), *end == ':');
        if (!ends_line(*skip_blanks(rest)) &&
            !(*end == ':' ? *rest == ' ' : is_one_of(*skip_blanks(rest), "|>"))) {
            REFUSE(in, rest_of_line(rest), "expected bytes in hex");
        } else if (!in->failed && *end == ':' && text_is_swapped(end + 1, rest)) {
            REFUSE(in, between(end + 1, rest), "these bytes are swapped: run xxd without -e");
        }
    }
}

const input_form dump_form = {"a hex dump", 0, read_dump};

static void read_bytes(reading *in) {
    text_window *window = text_input_window(in->input);
    in->line = 0;
    do {
        for (; window->at < window->end; window->at++) {
            in->last.word = (uint8_t)*window->at;
            if (!hand_on(in, NOWHERE)) {
                problem_append(in->error, " (it ends at byte %" PRIu64 ")", in->count);
                return;
            }
        }
    } while (!window->is_last && wait_for_input(in));
}

const input_form bytes_form = {"bytes", 0, read_bytes};

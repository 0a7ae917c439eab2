/* Bytes as xxd, hexdump -C and od -tx1 show them: an offset, hex digits, and the bytes as text. */
#include <inttypes.h>

#include "cli/convert/readers/scanner.h"

enum {
    LONGEST_ROW = 256 /* bytes, in xxd */
};

static bool is_intel_hex(const char *line) {
    return match(line, ":H \n|:H\r") != NULL && rest_of_line(line).length >= strlen(":00000001FF");
}

bool starts_dump(const char *line) {
    if (is_intel_hex(line)) {
        return true;
    }
    const char *offset_end = match(line, "H");
    const char *group = offset_end != NULL ? match(offset_end, ": |_") : NULL;
    if (group == NULL || offset_end - line < 6 || offset_end - line > 8 || line[0] != '0') {
        return false;
    }
    const char *group_end = match(group, "H");
    return *offset_end == ':'
               ? group_end != NULL
               : line[1] == '0' && !ends_line(*group) && !is_one_of(*group, "#/%;") &&
                     group_end != group + (offset_end - line) &&
                     (group_end != NULL || starts_like_number(group));
}

static uint8_t byte_at(const char *digits) {
    raw_number raw;
    scan_raw_digits(digits, 2, 16, &raw);
    return (uint8_t)raw.magnitude;
}

/* Only xxd, which has the colon, keeps the bytes of a longer group in the order of the file. */
static const char *read_groups(reading *in, const char *at, bool is_xxd) {
    for (const char *group; (group = match(at, "_")) != NULL;) {
        const char *end = match(group, "H");
        if (end == NULL || (is_xxd && group - at > 1)) {
            break;
        }
        if ((end - group) % 2 != 0 || end - group > (is_xxd ? 4 : 2)) {
            refuse(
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

void read_dump(reading *in) {
    if (is_intel_hex(in->at)) {
        refuse(in, (slice){NULL, 0},
               "this is Intel HEX: make it bytes with avr-objcopy -I ihex -O binary, for fix2float "
               "--from le");
    }
    if (!is_bytes_form(in->settings->form)) {
        refuse_with(in, (slice){NULL, 0},
                    in->settings->wants_words ? "give it with --from le or --from be"
                                              : "fix2float reads it with --from le or --from be",
                    "this is a hex dump, and its byte order is unknown");
    }
    raw_number base;
    scan_raw_digits(in->at, (size_t)(in->end - in->at), 16, &base);
    for (; has_text(in); skip_line(in)) {
        const char *end = match(in->at, "H");
        if (match(in->at, " \n") != NULL) {
            continue;
        }
        if (end == NULL || !is_offset(between(in->at, end), base.magnitude + in->count)) {
            refuse(in, rest_of_line(in->at),
                   "bytes are missing: expected the offset %" PRIx64 " (hexdump and od need -v)",
                   base.magnitude + in->count);
            return;
        }
        const char *rest = read_groups(in, end + (*end == ':'), *end == ':');
        if (match(rest, *end == ':' ? "\n|_" : " \n| \\|| >") == NULL) {
            refuse(in, rest_of_line(rest), "expected bytes in hex");
        } else if (!in->failed && *end == ':' && text_is_swapped(end + 1, rest)) {
            refuse(in, between(end + 1, rest), "these bytes are swapped: run xxd without -e");
        }
    }
}

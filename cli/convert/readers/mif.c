/* Quartus memory initialization files. Addresses come in any order and a later entry overrides an
 * earlier one, so the memory is filled first and then read out. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/scanner.h"

enum {
    DEEPEST_MEMORY = 1 << 28
};

typedef struct {
    reading *in;
    uint64_t depth;
    unsigned address_radix, data_radix;
    fx_word *words;
    bool *is_set;
} memory;

static bool is_keyword(const reading *in, const char *keyword) {
    return in->token.kind == TOKEN_WORD && matches_whole(in->token.is, keyword);
}

static void expect(reading *in, int kind, const char *expected) {
    if (advance_over_lines(in) != kind) {
        refuse_token(in, expected);
    }
}

/* Of the token. */
static raw_number parse_digits(reading *in, unsigned radix, const char *expected) {
    const slice text = in->token.is;
    const bool negative = in->token.kind == TOKEN_WORD && text.text[0] == '-';
    raw_number raw = {0};
    if (in->token.kind != TOKEN_WORD ||
        scan_raw_digits(text.text + negative, text.length - negative, radix, &raw) + negative !=
            text.length) {
        refuse_token(in, expected);
    }
    raw.negative = negative;
    return raw;
}

static uint64_t parse_below(reading *in, unsigned radix, uint64_t limit, const char *what) {
    const raw_number raw = parse_digits(in, radix, what);
    if (raw.negative || raw.huge || raw.magnitude >= limit) {
        refuse(in, in->token.is, "expected %s below %" PRIu64 ", not %s", what, limit,
               shown(in->token.is).text);
    }
    return in->failed ? 0 : raw.magnitude;
}

static unsigned parse_radix(reading *in) {
    static const struct {
        const char *name;
        unsigned radix;
    } radixes[] = {{"bin", 2}, {"oct", 8}, {"dec|uns", 10}, {"hex", 16}};
    for (size_t i = 0; i < sizeof radixes / sizeof *radixes; i++) {
        if (is_keyword(in, radixes[i].name)) {
            return radixes[i].radix;
        }
    }
    refuse_token(in, "BIN, OCT, DEC, UNS or HEX");
    return 16;
}

static void read_setting(memory *rom) {
    reading *in = rom->in;
    if (!is_keyword(in, "depth|width|address\\_radix|data\\_radix")) {
        refuse_token(in, "DEPTH, WIDTH, a radix or CONTENT");
    }
    const label name = label_of(in->token.is, false);
    expect(in, '=', "'='");
    advance_over_lines(in);
    if (match(name.text, "depth") != NULL) {
        rom->depth = parse_below(in, 10, DEEPEST_MEMORY + 1, "a depth");
    } else if (match(name.text, "width") != NULL) {
        const uint64_t width = parse_below(in, 10, UINT16_MAX, "a width");
        if (width != in->format.width) {
            refuse_word_size(in, in->token.is, (unsigned)width);
        }
    } else {
        *(match(name.text, "data") != NULL ? &rom->data_radix : &rom->address_radix) =
            parse_radix(in);
    }
    expect(in, ';', "';'");
}

static void store(memory *rom, uint64_t address, fx_word word) {
    rom->words[address] = word;
    rom->is_set[address] = true;
}

/* address : word... ;   or   [first..last] : word... ;   whose words repeat to fill the range */
static void read_entry(memory *rom) {
    reading *in = rom->in;
    const bool is_range = in->token.kind == '[';
    if (is_range) {
        advance_over_lines(in);
    }
    const uint64_t first = parse_below(in, rom->address_radix, rom->depth, "an address");
    uint64_t end = rom->depth;
    if (is_range) {
        expect(in, TOKEN_DOTS, "'..'");
        advance_over_lines(in);
        end = parse_below(in, rom->address_radix, rom->depth, "an address") + 1;
        expect(in, ']', "']'");
    }
    expect(in, ':', "':'");
    uint64_t next = first;
    while (!in->failed && (advance_over_lines(in) != ';' || next == first)) {
        const raw_number raw =
            parse_digits(in, rom->data_radix, next == first ? "a word" : "a word or ';'");
        fx_word word;
        if (in->failed || !word_from_raw(in->format, raw, in->token.is.text, in->token.is.length,
                                         &word, in->error)) {
            fail_here(in, in->token.is);
        } else if (next >= end) {
            refuse(in, in->token.is, "this word lies past the last address");
        } else {
            store(rom, next++, word);
        }
    }
    for (uint64_t at = next; is_range && !in->failed && at < end; at++) {
        store(rom, at, rom->words[at - (next - first)]);
    }
}

static void read_out(memory *rom) {
    reading *in = rom->in;
    const bool *gap = memchr(rom->is_set, false, rom->depth);
    if (gap != NULL) {
        refuse(in, (slice){NULL, 0},
               "values are missing: DEPTH is %" PRIu64 ", but address %td (0x%tx) has no word",
               rom->depth, gap - rom->is_set, (size_t)(gap - rom->is_set));
    }
    if (advance_over_lines(in) == ';') {
        advance_over_lines(in);
    }
    if (in->token.kind != TOKEN_END) {
        refuse_token(in, "nothing after END");
    }
    for (uint64_t address = 0; address < rom->depth && !in->failed; address++) {
        in->last.word = rom->words[address];
        hand_on(in, (slice){"", 0});
    }
}

void read_mif(reading *in) {
    memory rom = {.in = in, .address_radix = 16, .data_radix = 16};
    in->syntax = SYNTAX_MIF_COMMENTS;
    require_words(in, "a .mif file");
    while (advance_over_lines(in) != TOKEN_END && !is_keyword(in, "content")) {
        read_setting(&rom);
    }
    if (advance_over_lines(in) != TOKEN_WORD || !is_keyword(in, "begin")) {
        refuse_token(in, "CONTENT BEGIN");
    } else if (rom.depth == 0) {
        refuse(in, in->token.is, "no DEPTH stands before the content");
    }
    if (in->failed || rom.depth == 0) {
        return;
    }
    rom.words = calloc(rom.depth, sizeof *rom.words);
    rom.is_set = calloc(rom.depth, sizeof *rom.is_set);
    if (rom.words == NULL || rom.is_set == NULL) {
        (void)(FAIL_NO_MEMORY(in->error) || fail_here(in, (slice){NULL, 0}));
    } else {
        while (advance_over_lines(in) != TOKEN_END && !is_keyword(in, "end")) {
            read_entry(&rom);
        }
        if (in->token.kind == TOKEN_END) {
            refuse_token(in, "END");
        }
        read_out(&rom);
    }
    free(rom.words);
    free(rom.is_set);
}

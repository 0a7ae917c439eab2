/* Quartus memory initialization files. Addresses come in any order and a later entry overrides an
 * earlier one, so the memory is filled first and then read out. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/values.h"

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

static void expect(reading *in, int kind, const char *expected) {
    if (next_lexeme_over_lines(in) != kind) {
        refuse_lexeme(in, expected);
    }
}

/* Of the lexeme. */
static raw_number parse_digits(reading *in, unsigned radix, const char *expected) {
    const slice text = in->lexeme.text;
    const bool negative = in->lexeme.kind == LEXEME_WORD && text.text[0] == '-';
    raw_number raw = {0};
    if (in->lexeme.kind != LEXEME_WORD ||
        scan_raw_digits(text.text + negative, text.length - negative, radix, &raw) + negative !=
            text.length) {
        refuse_lexeme(in, expected);
    }
    raw.negative = negative;
    return raw;
}

static uint64_t parse_below(reading *in, unsigned radix, uint64_t limit, const char *what) {
    const raw_number raw = parse_digits(in, radix, what);
    if (raw.negative || raw.huge || raw.magnitude >= limit) {
        REFUSE(in, in->lexeme.text, "expected %s below %" PRIu64 ", not %s", what, limit,
               shown(in->lexeme.text).text);
    }
    return in->failed ? 0 : raw.magnitude;
}

static unsigned parse_radix(reading *in) {
    static const struct {
        const char *name;
        unsigned radix;
    } radixes[] = {{"bin", 2}, {"oct", 8}, {"dec uns", 10}, {"hex", 16}};
    for (size_t i = 0; i < sizeof radixes / sizeof *radixes; i++) {
        if (lexeme_is(in, radixes[i].name)) {
            return radixes[i].radix;
        }
    }
    refuse_lexeme(in, "BIN, OCT, DEC, UNS or HEX");
    return 16;
}

static void read_setting(memory *rom) {
    reading *in = rom->in;
    if (!lexeme_is(in, "depth width address_radix data_radix")) {
        refuse_lexeme(in, "DEPTH, WIDTH, a radix or CONTENT");
    }
    const bool is_depth = lexeme_is(in, "depth");
    const bool is_width = lexeme_is(in, "width");
    unsigned *radix = lexeme_is(in, "data_radix") ? &rom->data_radix : &rom->address_radix;
    expect(in, '=', "'='");
    next_lexeme_over_lines(in);
    if (is_depth) {
        rom->depth = parse_below(in, 10, DEEPEST_MEMORY + 1, "a depth");
    } else if (is_width) {
        const uint64_t width = parse_below(in, 10, UINT16_MAX, "a width");
        if (width != in->format.width) {
            refuse_word_size(in, in->lexeme.text, width);
        }
    } else {
        *radix = parse_radix(in);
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
    const bool is_range = in->lexeme.kind == '[';
    if (is_range) {
        next_lexeme_over_lines(in);
    }
    const uint64_t first = parse_below(in, rom->address_radix, rom->depth, "an address");
    uint64_t end = rom->depth;
    if (is_range) {
        expect(in, LEXEME_DOTS, "'..'");
        next_lexeme_over_lines(in);
        end = parse_below(in, rom->address_radix, rom->depth, "an address") + 1;
        expect(in, ']', "']'");
    }
    expect(in, ':', "':'");
    uint64_t next = first;
    while (!in->failed && (next_lexeme_over_lines(in) != ';' || next == first)) {
        const raw_number raw =
            parse_digits(in, rom->data_radix, next == first ? "a word" : "a word or ';'");
        fx_word word;
        if (in->failed || !word_from_raw(in->format, raw, in->lexeme.text.text,
                                         in->lexeme.text.length, &word, in->error)) {
            fail_here(in, in->lexeme.text);
        } else if (next >= end) {
            REFUSE(in, in->lexeme.text, "this word lies past the last address");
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
        REFUSE(in, NOWHERE,
               "values are missing: DEPTH is %" PRIu64 ", but address %td (0x%tx) has no word",
               rom->depth, gap - rom->is_set, (size_t)(gap - rom->is_set));
    }
    if (next_lexeme_over_lines(in) == ';') {
        next_lexeme_over_lines(in);
    }
    if (in->lexeme.kind != LEXEME_END) {
        refuse_lexeme(in, "nothing after END");
    }
    for (uint64_t address = 0; address < rom->depth && !in->failed; address++) {
        in->last.word = rom->words[address];
        hand_on(in, (slice){"", 0});
    }
}

static void read_mif(reading *in) {
    memory rom = {.in = in, .address_radix = 16, .data_radix = 16};
    require_words(in, "a .mif file");
    while (next_lexeme_over_lines(in) != LEXEME_END && !lexeme_is(in, "content")) {
        read_setting(&rom);
    }
    next_lexeme_over_lines(in);
    if (!lexeme_is(in, "begin")) {
        refuse_lexeme(in, "CONTENT BEGIN");
    } else if (rom.depth == 0) {
        REFUSE(in, in->lexeme.text, "no DEPTH stands before the content");
    }
    if (in->failed || rom.depth == 0) {
        return;
    }
    rom.words = calloc(rom.depth, sizeof *rom.words);
    rom.is_set = calloc(rom.depth, sizeof *rom.is_set);
    if (rom.words == NULL || rom.is_set == NULL) {
        (void)FAIL_NO_MEMORY(in->error);
        fail_here(in, NOWHERE);
    } else {
        while (next_lexeme_over_lines(in) != LEXEME_END && !lexeme_is(in, "end")) {
            read_entry(&rom);
        }
        if (in->lexeme.kind == LEXEME_END) {
            refuse_lexeme(in, "END");
        }
        read_out(&rom);
    }
    free(rom.words);
    free(rom.is_set);
}

const input_form mif_form = {"a .mif file", COMMENTS_MIF, read_mif};

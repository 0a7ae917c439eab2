/* What Verilog's $readmemh and $readmemb read: words, comments and @addresses. */
#include <inttypes.h>

#include "cli/convert/readers/scanner.h"

static void read_address(reading *in, uint64_t *base) {
    raw_number address;
    if (advance(in) != TOKEN_WORD || !matches_whole(in->token.is, "H")) {
        refuse_token(in, "an address in hex");
        return;
    }
    scan_raw_digits(in->token.is.text, in->token.is.length, 16, &address);
    if (in->count == 0) {
        *base = address.magnitude;
    } else if (address.magnitude != *base + in->count) {
        refuse(in, in->token.is, "words are missing or out of order: expected the address %" PRIx64,
               *base + in->count);
    }
}

void read_memh(reading *in) {
    uint64_t base = 0;
    in->syntax = SYNTAX_C_COMMENTS;
    in->in_code = true;
    require_words(in, "a $readmemh file");
    for (int kind; (kind = advance(in)) != TOKEN_END;) {
        const slice text = in->token.is;
        if (kind == '\n') {
            take_simple_lines(in);
        } else if (kind == '@') {
            read_address(in, &base);
        } else if (kind != TOKEN_WORD || minus_size(text.text) > 0) {
            refuse_token(in, "a word or an @address");
        } else if (!is_digit(*text.text) && strspn(text.text, "xXzZ") > 0) {
            refuse(in, text, "a value is missing: '%s' has unknown bits", shown(text).text);
        } else {
            take_value(in, text);
        }
    }
}

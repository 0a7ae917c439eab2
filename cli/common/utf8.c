#include "cli/common/utf8.h"

size_t utf8_decode(const char *text, size_t length, uint32_t *code_point) {
    static const uint32_t least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)text[0];
    *code_point = lead;
    if (lead < 0x80) {
        return 1;
    }
    const size_t size = lead >= 0xf0 ? 4 : 2 + (lead >= 0xe0);
    if (lead < 0xc0 || lead > 0xf4 || size > length) {
        return 0;
    }
    uint32_t code = lead & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    if (code < least_of_size[size] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
        return 0;
    }
    *code_point = code;
    return size;
}

size_t utf8_printable_size(const char *text, size_t length) {
    uint32_t code;
    const size_t size = utf8_decode(text, length, &code);
    return code < 0x20 || (code >= 0x7f && code < 0xa0) ? 0 : size;
}

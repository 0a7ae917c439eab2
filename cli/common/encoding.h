/* Bytes of text, arriving in pieces, to UTF-8 with '\n' line ends. */
#ifndef COMMON_ENCODING_H
#define COMMON_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A unit of 1 stands for UTF-8 and for the code pages, which agree on all that a number needs. */
typedef struct {
    uint8_t unit; /* bytes */
    uint8_t mark_size;
    bool big_endian;
} encoding;

/* By the byte-order mark, else by where the NULs are. False if more bytes could change it. */
bool detect_encoding(const char *bytes, size_t size, encoding *found);

/* Converts the whole characters of UTF-16 or UTF-32, and returns how many bytes it wrote: at most
 * 2 * size + 3. `used` is how many it read. What is invalid, or cut off for good, is U+FFFD. */
size_t widen_to_utf8(encoding from, const char *bytes, size_t size, bool is_last, char *text,
                     size_t *used);

/* Turns "\r\n" and '\r' into '\n', and returns the new size. `after_return` carries over. */
size_t unify_line_ends(char *text, size_t size, bool *after_return);

#endif

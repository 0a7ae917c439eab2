#ifndef COMMON_UTF8_H
#define COMMON_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* Decodes the character that starts the text. Returns its size in bytes, or 0 if it is invalid. */
size_t utf8_decode(const char *text, size_t length, uint32_t *code_point);
/* The same size, but 0 for a control character too. */
size_t utf8_printable_size(const char *text, size_t length);

#endif

/* Kinds of ASCII character. Unlike ctype's, these take a plain char and ignore the locale. */
#ifndef COMMON_CHARACTERS_H
#define COMMON_CHARACTERS_H

#include <stdbool.h>

static inline bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline bool is_letter(char character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static inline bool is_hex_digit(char character) {
    return is_digit(character) || ((character | 0x20) >= 'a' && (character | 0x20) <= 'f');
}

static inline bool is_name_character(char character) {
    return is_letter(character) || is_digit(character) || character == '_';
}

#endif

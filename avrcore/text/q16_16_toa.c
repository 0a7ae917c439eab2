#include "toa.h"

/* Writes the digit of `unit`, unless it would be a leading zero, and returns the new end. */
static char *put_wide_digit(char *end, uint16_t whole, uint16_t *rest, uint16_t unit) {
    if (whole < unit) {
        return end;
    }
    char count = '0';
    for (; *rest >= unit; *rest -= unit) {
        count++;
    }
    *end = count;
    return end + 1;
}

char *q16_16_toa(int32_t word, char *text) {
    char *end = text;
    uint32_t magnitude = (uint32_t)word;
    if (word < 0) {
        *end++ = '-';
        magnitude = 0 - magnitude;
    }
    const uint16_t whole = (uint16_t)(magnitude >> 16);
    uint16_t rest = whole;
    end = put_wide_digit(end, whole, &rest, 10000);
    end = put_wide_digit(end, whole, &rest, 1000);
    end = put_wide_digit(end, whole, &rest, 100);
    end = put_wide_digit(end, whole, &rest, 10);
    *end++ = (char)('0' + rest);
    put_fraction(end, (uint16_t)magnitude);
    return text;
}

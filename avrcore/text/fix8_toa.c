#include "toa.h"

char *fix8_toa(int16_t word, char *text) {
    return word_to_text(word, 8, text);
}

#include "toa.h"

char *fix15_toa(int16_t word, char *text) {
    return word_to_text(word, 15, text);
}

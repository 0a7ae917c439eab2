#include "toa.h"

char *fix12_toa(int16_t word, char *text) {
    return word_to_text(word, 12, text);
}

/* Little-endian numbers in the AVR's memories. */
#ifndef SIM_BYTES_H
#define SIM_BYTES_H

#include <stdint.h>

static inline void sim_store(uint8_t *bytes, unsigned size, uint32_t value) {
    for (unsigned i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> (8 * i));
    }
}

static inline uint32_t sim_fetch(const uint8_t *bytes, unsigned size) {
    uint32_t value = 0;
    for (unsigned i = 0; i < size; i++) {
        value |= (uint32_t)bytes[i] << (8 * i);
    }
    return value;
}

#endif

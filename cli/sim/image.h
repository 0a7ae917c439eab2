/* Linked AVR code, ready to be put into a simulator. */
#ifndef SIM_IMAGE_H
#define SIM_IMAGE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const uint8_t *flash; /* from address 0; the initial values of .data are its last bytes */
    uint32_t flash_size;
    uint16_t data_address;
    uint16_t data_size;
    uint16_t bss_size; /* follows .data in RAM */
    bool untrusted;    /* a user's code: every instruction is checked before it runs */
    uint16_t constructor_count;
    uint32_t constructors; /* where their word addresses are listed in flash */
} sim_image;

typedef struct {
    const char *name;
    const sim_image *image;
    uint32_t address; /* in bytes */
} sim_routine;

#endif

; What every assembler routine starts from.
#if !defined(__AVR_HAVE_MUL__)
#error "libfixavr needs an AVR with the MUL instruction: any megaAVR, but no classic tinyAVR"
#endif

; Each routine has a section of its own, so that the linker can drop it.
.macro SECTION name
    .section .text.\name, "ax", @progbits
.endm

.macro ROUTINE name
    SECTION \name
    ENTRY \name
.endm

; Another public name for the code that follows.
.macro ENTRY name
    .global \name
    .type \name, @function
\name:
.endm

.macro END name
    .size \name, . - \name
.endm

; The linker puts .progmem.gcc* first in flash, where LPM reaches it however big the program is.
.macro TABLE name
    .section .progmem.gcc_\name, "a", @progbits
    .global \name
    .type \name, @object
\name:
.endm

; What every assembler routine starts from.
#if !defined(__AVR_HAVE_MUL__)
#error "libfixavr needs an AVR with the MUL instruction: this part has none"
#endif

; Each routine has a section of its own, so that the linker can drop it.
.macro SECTION name
    .section .text.\name, "ax", @progbits
.endm

; Any names after the first are for the same code.
.macro ROUTINE name, aliases:vararg
    SECTION \name
    ENTRY \name
  .ifnb \aliases
    .irp alias, \aliases
    ENTRY \alias
    .endr
  .endif
.endm

; Another public name for the code that follows.
.macro ENTRY name
    .global \name
    .type \name, @function
\name:
.endm

.macro END names:vararg
  .irp name, \names
    .size \name, . - \name
  .endr
.endm

; The linker puts .progmem.gcc* first in flash, where LPM reaches it however big the program is.
.macro TABLE name
    .section .progmem.gcc_\name, "a", @progbits
    .global \name
    .type \name, @object
\name:
.endm

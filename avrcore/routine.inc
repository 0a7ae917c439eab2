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
    REFUSE_ABOVE_64_KB \name
.endm

; A program that starts higher, as a boot loader does, would read wrong bytes. No relocation checks
; a 16-bit address, so two of them make the check, in a byte that takes no flash. The first puts bits
; 16 to 23 of the table's last address there. The second adds 255, and so overflows unless they are 0.
; The linker's error then shows the name of that 255.
.macro REFUSE_ABOVE_64_KB name
    ; This keeps the check for as long as the table is kept.
    .reloc  \name, R_AVR_NONE, .Lcheck_\name
    .subsection 1
.Lend_\name:
    .subsection 0
    .pushsection .fixavr_check.\name, "", @progbits
.Lcheck_\name:
    .reloc  ., R_AVR_8_HLO8, .Lend_\name - 1
    .reloc  ., R_AVR_8, libfixavr_tables_must_lie_below_64_KB
    .byte   0
    .popsection
  .ifndef .Lnamed_255
    .Lnamed_255 = 1
    .weak   libfixavr_tables_must_lie_below_64_KB
    libfixavr_tables_must_lie_below_64_KB = 255
  .endif
.endm

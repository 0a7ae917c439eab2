; Moves the library, as the rest of a firmware would. The linker lays flash out in this order:
; vectors, the library's tables, the program's own constants, code.
    .section .vectors, "ax", @progbits
    .fill BEFORE_TABLES, 1, 0xff

    .section .progmem.data, "a", @progbits
    .fill BEFORE_CODE, 1, 0xff

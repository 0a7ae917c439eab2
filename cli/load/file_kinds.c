#include "cli/load/file_kinds.h"

#include <string.h>

static const struct {
    char extension[5];
    file_kind kind;
} kinds[] = {
    {".S", FILE_ASSEMBLER}, {".s", FILE_ASSEMBLER},    {".c", FILE_C},
    {".cpp", FILE_CPP},     {".cc", FILE_CPP},         {".cxx", FILE_CPP},
    {".h", FILE_HEADER},    {".hpp", FILE_CPP_HEADER}, {".hh", FILE_CPP_HEADER},
    {".o", FILE_OBJECT},    {".a", FILE_ARCHIVE},      {".elf", FILE_PROGRAM},
};

file_kind kind_of_file(const char *path) {
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot != NULL && i < sizeof kinds / sizeof *kinds; i++) {
        if (strcmp(dot, kinds[i].extension) == 0) {
            return kinds[i].kind;
        }
    }
    return FILE_UNKNOWN;
}

language language_of(file_kind kind) {
    if (kind == FILE_CPP || kind == FILE_CPP_HEADER) {
        return LANGUAGE_CPP;
    }
    return kind == FILE_ASSEMBLER ? LANGUAGE_ASSEMBLER : LANGUAGE_C;
}

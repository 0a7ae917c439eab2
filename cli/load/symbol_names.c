#include "cli/load/symbol_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool is_mangled(const char *symbol) {
    return strncmp(symbol, "_Z", 2) == 0;
}

/* _Z4halfi is half(int), and _ZN2fl4halfEi is fl::half(int). An L marks a static name. */
span name_in_symbol(const char *symbol) {
    if (!is_mangled(symbol)) {
        const char *suffix = strstr(symbol, STATIC_SUFFIX);
        return (span){0, (uint32_t)(suffix != NULL ? (size_t)(suffix - symbol) : strlen(symbol))};
    }
    const bool is_nested = symbol[2] == 'N';
    const char *at = symbol + 2 + is_nested;
    span name = {0};
    do {
        at += *at == 'L';
        char *start;
        const size_t length = isdigit((unsigned char)*at) ? strtoul(at, &start, 10) : 0;
        if (length == 0 || length > strlen(start)) {
            return (span){0};
        }
        name = (span){(uint32_t)(start - symbol), (uint32_t)length};
        at = start + length;
    } while (is_nested && *at != 'E' && *at != 'I');
    return name;
}

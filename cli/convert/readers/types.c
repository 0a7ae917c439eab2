/* The names of types, in several languages. */
#include "cli/convert/readers/array.h"
#include "cli/convert/readers/scanner.h"

static slice without_module(slice name) {
    const char *dot = memrchr(name.text, '.', name.length);
    return dot != NULL ? between(dot + 1, name.text + name.length) : name;
}

bool is_wrapper(slice name) {
    return matches_whole(without_module(name),
                         "array|asarray|matrix|tensor|series|list|tuple|deque|vec|c|print|decimal|"
                         "float|double|single|float#|float#\\_t|int|short|long|int#|uint#|"
                         "int#\\_t|uint#\\_t|int#\\_c|uint#\\_c|q#\\_t|static\\_cast");
}

unsigned bits_of_type(slice name) {
    name = without_module(name);
    if (matches_whole(name, "char|byte|int8|uint8|int8\\_t|uint8\\_t|q7\\_t")) {
        return 8;
    }
    if (matches_whole(name, "short|int16|uint16|int16\\_t|uint16\\_t|q15\\_t")) {
        return 16;
    }
    return matches_whole(name, "int32|uint32|int32\\_t|uint32\\_t|q31\\_t") ? 32 : 0;
}

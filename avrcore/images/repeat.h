/* FOR_0_TO_n(DO, ...) is DO(0, ...) to DO(n, ...). */
#ifndef IMAGES_REPEAT_H
#define IMAGES_REPEAT_H

// clang-format off
#define FOR_EIGHT(DO, a, b, c, d, e, f, g, h, ...) \
    DO(a, __VA_ARGS__) DO(b, __VA_ARGS__) DO(c, __VA_ARGS__) DO(d, __VA_ARGS__) \
    DO(e, __VA_ARGS__) DO(f, __VA_ARGS__) DO(g, __VA_ARGS__) DO(h, __VA_ARGS__)
#define FOR_0_TO_7(DO, ...) FOR_EIGHT(DO, 0, 1, 2, 3, 4, 5, 6, 7, __VA_ARGS__)
#define FOR_0_TO_15(DO, ...) \
    FOR_0_TO_7(DO, __VA_ARGS__) FOR_EIGHT(DO, 8, 9, 10, 11, 12, 13, 14, 15, __VA_ARGS__)
#define FOR_0_TO_31(DO, ...) \
    FOR_0_TO_15(DO, __VA_ARGS__) FOR_EIGHT(DO, 16, 17, 18, 19, 20, 21, 22, 23, __VA_ARGS__) \
    FOR_EIGHT(DO, 24, 25, 26, 27, 28, 29, 30, 31, __VA_ARGS__)
#define FOR_0_TO_8(DO, ...) FOR_0_TO_7(DO, __VA_ARGS__) DO(8, __VA_ARGS__)
#define FOR_0_TO_16(DO, ...) FOR_0_TO_15(DO, __VA_ARGS__) DO(16, __VA_ARGS__)
#define FOR_0_TO_32(DO, ...) FOR_0_TO_31(DO, __VA_ARGS__) DO(32, __VA_ARGS__)
// clang-format on

#endif

/* A function for each kind of parameter and result. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#ifdef __clang__                /* the linter lacks these */
typedef long __int24;           // NOLINT(bugprone-reserved-identifier)
typedef unsigned long __uint24; // NOLINT(bugprone-reserved-identifier)
#endif

typedef const volatile int32_t reading;
typedef enum {
    DOWN = -1,
    UP = 1
} direction;
enum __attribute__((packed)) gear {
    LOW = 1,
    HIGH = 200
};
struct pair {
    int8_t low, high;
};
struct block {
    int16_t words[8];
};

int32_t add32(int32_t a, int32_t b) {
    return a + b;
}
int32_t also_add32(int32_t a, int32_t b) {
    return a + b;
}
int32_t product(int16_t a, int16_t b) {
    return (int32_t)a * b;
}
int32_t plus_byte(int32_t a, uint8_t n) {
    return a + n;
}
int32_t plus_signed_byte(int8_t n, reading a) {
    return a + n;
}
uint16_t top_half(uint32_t a) {
    return a >> 16;
}
int8_t minus_one(void) {
    return -1;
}
uint8_t all_ones(void) {
    return 255;
}
bool negate_if(bool flag, bool value) {
    return flag ? !value : value;
}
int32_t move(direction way, enum gear speed) {
    return (int32_t)way * speed;
}
_Fract fract_product(_Fract a, _Fract b) {
    return a * b;
}
_Accum accum_half(_Accum a) {
    return a >> 1;
}
__int24 sum24(__int24 a, __uint24 b, int8_t c) {
    return (__int24)(a + b + c);
}
int64_t product64(int64_t a, int64_t b) {
    return a * b;
}
uint64_t largest(void) {
    return UINT64_MAX;
}
/* The third and fourth are on the stack. */
int32_t digits(int64_t a, int64_t b, int64_t c, int8_t d) {
    return (int32_t)(((a * 10 + b) * 10 + c) * 10 + d);
}
float same_float(float a) {
    return a;
}
int16_t high_of(struct pair both) {
    return both.high;
}
struct block zeros(void) {
    return (struct block){{0}};
}
int16_t is_null(const int16_t *pointer) {
    return !pointer;
}

static int16_t kept;
void keep(int16_t a) {
    kept = a;
}
int16_t recall(void) {
    return kept;
}

int16_t total(int count, ...) {
    va_list terms;
    va_start(terms, count);
    int16_t sum = 0;
    while (count-- > 0) {
        sum += va_arg(terms, int);
    }
    va_end(terms);
    return sum;
}

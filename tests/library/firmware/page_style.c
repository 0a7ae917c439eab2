/* A program in the manner of the Cornell page, with plain ints and its names. It sends each result
 * to port B, low byte first, for test_firmware.c to read. */
#include <avr/io.h>
#include <avr/sleep.h>

#include "fix88.h"

static const int speeds[] = {float2fix(1.5),  float2fix(-2.25), float2fix(0.1),
                             float2fix(-0.1), int2fix(-128),    int2fix(100)};

static void send(int word) {
    PORTB = (unsigned char)word;
    PORTB = (unsigned char)(word >> 8);
}

int main(void) {
    volatile int gravity = float2fix(9.81);
    volatile signed char angle = -30;
    for (unsigned i = 0; i < sizeof speeds / sizeof *speeds; i++) {
        send(speeds[i]);
        send(fix2int(speeds[i]));
        send(multfix(speeds[i], gravity));
        send(divfix(speeds[i], gravity));
        send(sqrtfix(speeds[i]));
    }
    int s;
    int c;
    SinCos(int2fix(angle), &s, &c);
    send(s);
    send(c);
    send(sinefix(int2fix(angle + 75)));
    send(cosfix(int2fix(angle + 90)));
    send(float2fix(fix2float(gravity - 1) / 2 + 1));
    sleep_mode(); /* with interrupts off, for good */
    return 0;
}

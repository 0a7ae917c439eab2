// Smooths the voltage on A0 in 4.12 fixed point, and prints it with no float.
#include <fixavr.h>

const int16_t FIVE_VOLTS = 5 << 12;
const int16_t SMOOTHING = 0x0200; // 0.125, from: float2fix -q 4.12 0.125

int16_t volts;

void setup() {
    Serial.begin(9600);
}

void loop() {
    // A reading has 10 bits, so two more make it a 4.12 fraction of full scale.
    const int16_t sample = fix12_mul_round(analogRead(A0) << 2, FIVE_VOLTS);
    volts += fix12_mul_round(SMOOTHING, sample - volts);

    char text[FIX_TOA_SIZE];
    Serial.println(fix12_toa(volts, text));
    delay(100);
}

// Fixed point in the manner of audio libraries: typedefs, overloads, templates and classes.
#ifndef SYNTH_H
#define SYNTH_H

#include <stdint.h>

typedef int16_t Sample;
typedef int32_t Wide;

inline Wide widen(Sample a) {
    return (Wide)a << 8;
}

inline int8_t which(int8_t) {
    return 1;
}
inline int8_t which(uint8_t) {
    return 2;
}
inline int8_t which(int16_t) {
    return 3;
}
inline int8_t which(int32_t) {
    return 4;
}
inline int8_t which(float) {
    return 5;
}
inline int8_t which(int16_t, int16_t) {
    return 6;
}

template <typename T> inline T clip(T value, T limit) {
    return value > limit ? limit : value;
}

template <class T> static T size_of(T) {
    return sizeof(T);
}

template <typename T> int length_of(T container) {
    return container.length();
}

constexpr Sample triple(Sample a) {
    return 3 * a;
}

inline Sample attenuate(Sample a, uint8_t shift = 2) {
    return a >> shift;
}

inline const Sample &louder(const Sample &a, const Sample &b) {
    return a > b ? a : b;
}

namespace left {
inline Sample pan(Sample a) {
    return a - 1;
}
inline Sample mix(Sample a) {
    return a - 2;
}
} // namespace left

namespace right {
inline Sample pan(Sample a) {
    return a + 1;
}
} // namespace right

inline Sample mix(Sample a) {
    return a + 2;
}

template <int SHIFT> class Smoother {
  public:
    Sample next(Sample in) {
        return last += (in - last) >> SHIFT;
    }
    static Sample gain() {
        return 1 << SHIFT;
    }
    Sample operator()(Sample in) {
        return next(in);
    }

  private:
    Sample last = 0;
};

struct Pitch {
    static Sample octave_up(Sample a) {
        return 2 * a;
    }
    inline Sample detune(Sample a) {
        return a + offset;
    }
    Sample offset;
};

inline Sample smooth(Sample in) {
    static Smoother<1> smoother;
    return smoother(in);
}

#endif

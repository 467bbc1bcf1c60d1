/* Types, conversions and side effects. Trial describes the comments that start with an exclamation mark. */
#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

//! conversions(s, u, wide, y) | | i8 s[6], u32 u[6], i64 wide[6], i64 y[6][6]
void conversions(const int8_t s[6], const uint32_t u[6], const int64_t wide[6], int64_t y[6][6]) {
    for (int i = 0; i < 6; i++) {
        y[i][0] = s[i] + u[i];
        y[i][1] = (s[i] < u[i]) + 2 * (s[i] < wide[i]) + 4 * (wide[i] < 1ull << 63);
        y[i][2] = (uint16_t) s[i] * (short) wide[i];
        y[i][3] = (uint64_t) wide[i] >> 7 ^ wide[i] / (s[i] | 2);
        y[i][4] = -u[i] + (long) INT_MIN + '\xff';
        y[i][5] = (bool) (u[i] & 256) + ~(unsigned char) u[i] + (LLONG_MIN < wide[i]);
    }
}

//! precision(x, big, y, z, whole) | | f32 x[6], u64 big[6], f32 y[6], f64 z[6], i16 whole[6] -99..99
void precision(float x[6], uint64_t big[6], float y[6], double z[6], short whole[6]) {
    for (int i = 0; i < 6; i++) {
        y[i] = x[i] * 0.1 + x[i] * 0.1f + 7.038531e-26f;
        z[i] = (float) big[i] - (double) big[i] + x[i] / 3 + 0x1p-1060;
        whole[i] *= x[i];
    }
}

//! library(x, y) | | f64 x[6], f64 y[6][3]
void library(const double x[6], double y[6][3]) {
    for (int i = 0; i < 6; i++) {
        assert(i < 6);
        y[i][0] = sqrt(fabs(x[i])) + sqrtf(i) + pow(x[i], 2);
        y[i][1] = floor(x[i]) + 10 * ceilf(x[i]) + 100 * round(x[i]) + 1000 * trunc(x[i]);
        y[i][2] = isnan(sqrt(x[i])) ? -INFINITY : fmin(x[i], 2) * fmaxf(x[i], 3);
    }
}

/* Libraries may differ in the last bit of these, so a few digits are compared. */
//! transcendental(x, y) | | f64 x[4] 1..3, i32 y[4]
void transcendental(const double x[4], int y[4]) {
    for (int i = 0; i < 4; i++)
        y[i] = 1e6 * (exp(x[i]) + 2 * log(x[i]) + 3 * sin(x[i]) + 5 * cos(x[i]));
}

typedef enum { LOW = -1, MID, HIGH = MID + 5 } level;
typedef enum { OFF, ON } power;
static const uint32_t polynomial = 0xEDB88320;
static const float gains[2][2] = {{0.1f, -0.0f}, {3}};

//! enums(x, flags, y) | | i32 x[6] -1..1, bool flags[6], f32 y[6]
void enums(const level x[6], bool flags[6], float y[6]) {
    for (int i = 0; i < 6; i++) {
        power state = flags[i];
        enum { NONE, SOME } amount = NONE;
        y[i] = (x[i] < MID ? HIGH : state - 1) + gains[state][i & 1] + (amount - 1 > 0);
        flags[i] += x[i];
    }
}

static uint32_t max(uint32_t crc) { return crc & 1 ? crc >> 1 ^ polynomial : crc >> 1; }

//! result = crc32(message, 5, seed) | length = 5 | u8 message[5], u32 seed, u32 result
uint32_t crc32(const uint8_t *message, int length, uint32_t seed) {
    for (int var = 0; var < length; var++) {
        seed ^= message[var];
        for (int step = 0; step < 8; step++)
            seed = max(seed);
    }
    return ~seed + __builtin_popcount(seed) + __builtin_clzll(seed | 1);
}

int calls;
static int next(void) { return calls++ & 3; }

//! effects(x, y) | | i32 x[8] 0..3, i32 y[8] 0..3, global i32 calls 0..9
void effects(int x[8], int y[8]) {
    for (int i = 0; i < 4; i++) {
        int a, b = a = x[i]++;
        y[y[i] & 3] = a && next() ? ++x[i + 4] : b--;
        a = (x[x[i] & 3] = 2) + (b || (y[7] += next()));
        b > 1 ? y[6]++ : (void) (y[5] -= a);
        {
            int i = a + b;
            y[4] += i;
        }
    }
}

static float centred(unsigned char i) { return i - 5.5f; }

//! rounding(x, y) | | f32 x[12], i64 y[12][3]
void rounding(const float x[12], long y[12][3]) {
    for (unsigned char i = 0; i < 12; i++) {
        float half = centred(i);
        y[i][0] = lrintf(half) + 100 * lrint(x[i]);
        y[i][1] = lroundf(half) + 100 * llround(x[i]);
        y[i][2] = rint(half) + 100 * nearbyintf(x[i]);
    }
}

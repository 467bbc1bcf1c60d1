/* Control flow. Trial describes the comments that start with an exclamation mark. */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define TAPS 4
#define LANES (TAPS - 1)
#define MAX(a, b) ((a) > (b) ? (a) : (b))

//! fir(13, x, h, y) | n = 13 | i16 x[16], i16 h[4], i32 y[13]
void fir(int n, const int16_t *x, const int16_t *restrict h, int32_t *y) {
    int i, k, acc;
    for (i = 0; i < n; i++) {
        acc = 0;
#pragma unroll
        for (k = 0; k < TAPS; k++)
            acc += x[i + k] * h[k];
        y[i] = MAX(acc, 0);
    }
}

//! product(3, 4, 5, alpha, C, A, B) | ni = 3, nj = 4, nk = 5 | f64 alpha, f64 C[3][4], f64 A[3][5], f64 B[5][4]
void product(int ni, int nj, int nk, double alpha, double C[ni][nj], double A[ni][nk], double B[nk][nj]) {
    int i, j, k;
#pragma scop
    for (i = 0; i < ni; i++)
        for (k = 0; k < nk; k++)
            for (j = 0; j < nj; j++)
                C[i][j] += alpha * A[i][k] * B[k][j];
#pragma endscop
}

//! substitute(5, L, x) | n = 5 | f32 L[25] 1..4, f32 x[5]
void substitute(size_t n, const float *L, float *x) {
    for (size_t i = 0; i < n; ++i) {
        for (size_t j = 0; j < i; ++j)
            x[i] -= L[i * n + j] * x[j];
        x[i] /= L[i * n + i];
    }
}

//! blur(5, 4, image, smooth) | w = 5, h = 4 | u8 image[20], u8 smooth[20]
void blur(int w, int h, const uint8_t *image, uint8_t *smooth) {
    for (int y = 0; y < h; y++)
        for (int x = 0; x < w; x++) {
            unsigned sum = 0;
            for (int dy = -1; dy <= 1; dy++)
                for (int dx = -1; dx <= 1; dx++)
                    if (y + dy >= 0 && y + dy < h && x + dx >= 0 && x + dx < w)
                        sum += image[(y + dy) * w + x + dx];
            smooth[y * w + x] = sum / 9;
        }
}

//! result = search(x, 12, key) | n = 12 | i32 x[12] 0..3, i32 key 3..3, i32 result
//! result = search(x, 12, key) | n = 12 | i32 x[12] 0..3, i32 key 4..4, i32 result
int search(const int *x, int n, int key) {
    int i;
    for (i = 0; i < n; i++)
        if (x[i] == key)
            break;
    return i;
}

//! result = first_pair(x) | | i32 x[8] -3..3, i32 result
int first_pair(int x[8]) {
    for (int i = 0; i < 8; i++) {
        if (x[i] == 0)
            continue;
        for (int j = i + 1; j < 8; j++)
            if (x[i] + x[j] == 0)
                return 8 * i + j;
    }
    return -1;
}

//! insertion_sort(a, 9) | n = 9 | i32 a[9]
void insertion_sort(int a[], int n) {
    for (int i = 1; i < n; i++) {
        int key = a[i], j = i - 1;
        while (j >= 0 && a[j] > key)
            a[j + 1] = a[j], j--;
        a[j + 1] = key;
    }
}

//! digits(x, count) | | u32 x[6], u8 count[6]
void digits(const unsigned x[6], unsigned char count[6]) {
    for (int i = 5; i >= 0; i--) {
        unsigned rest = x[i];
        count[i] = 0;
        do
            count[i]++;
        while (rest /= 10);
    }
}

//! result = machine(code, 24) | n = 24 | u8 code[24] 0..7, i32 result
int machine(const uint8_t *code, unsigned n) {
    enum op { INC, TWICE, NEGATE = 4, SKIP };
    int value = 1;
    for (unsigned i = 0; i != n; i++) {
        switch ((enum op) code[i]) {
        case INC: value++;
        case TWICE: value *= 2; break;
        default: value += 3; if (value & 1) break;
        case NEGATE: value = -value; break;
        case SKIP: continue;
        }
        value ^= i;
    }
    return value;
}

//! result = grouped(x, 11) | n = 11 | i32 x[11], i32 result
//! result = grouped(x, 2) | n = 2 | i32 x[2], i32 result
int grouped(const int *x, int n) {
    int sum = 0, i;
#pragma unroll LANES
    for (i = 0; i < n; i++)
        sum = sum * 3 + x[i];
    return sum + i;
}

//! pairs(10, x, y) | n = 10 | i32 x[10], i32 y[5]
void pairs(int n, int *x, int *y) {
#pragma clang loop unroll_count(2)
    for (int i = 0; i < n; i += 2)
        y[i / 2] = x[i] - x[i + 1];
}

//! result = wrapping(x) | | i32 x[256], i32 result
int wrapping(const int x[256]) {
    int sum = 0;
    for (uint8_t i = 250; i != 3; i++)
        sum += x[i];
    for (unsigned i = 4; i < 5; i--)
        sum ^= x[i];
    return sum;
}

#define SIZE 6
int left[SIZE], right[SIZE], total, i;
int rounds = 3;
static int weights[SIZE] = {1, 2, [4] = 5};

//! on_globals() | | global i32 left[6], global i32 right[6], global i32 total, global i32 i
void on_globals(void) {
    for (int round = 0; round < rounds; round++)
        for (i = 0; i < SIZE; i++) {
            right[i] = left[i] * weights[i] + round;
            total += right[i];
        }
}

int main(void) {
    on_globals();
    printf("%d\n", total);
}

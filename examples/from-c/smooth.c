#include <stdint.h>
#include <stdio.h>

#define TAPS 4

static const int16_t weights[TAPS] = {1, 3, 3, 1};

/* A low-pass filter that rounds to nearest. */
void smooth(const int16_t *x, int16_t *y, int n) {
  for (int i = 0; i < n; i++) {
    int32_t sum = 4;
#pragma unroll
    for (int k = 0; k < TAPS; k++)
      sum += weights[k] * x[i + k];
    y[i] = sum >> 3;
  }
}

int main(void) {
  int16_t x[] = {0, 0, 0, 80, 80, 80, 80, 0, 0, 0, 0}, y[8];
  smooth(x, y, 8);
  for (int i = 0; i < 8; i++)
    printf("%d\n", y[i]);
}

/* Loops of the kinds that a compiler turns out. The design fills x and reads the rest. */
#define N 96
int x[N + 2], smoothed[N], counts[8], total;
float distances[N];

__attribute__((noinline)) void stencil(void) {
  for (int i = 0; i < N; i++) smoothed[i] = (x[i] + 2 * x[i + 1] + x[i + 2]) >> 2;
}

__attribute__((noinline)) void distance(void) {
  for (int i = 0; i < N; i++) {
    float a = x[i], b = x[i + 1];
    distances[i] = __builtin_sqrtf(a * a + b * b);
  }
}

__attribute__((noinline)) void histogram(void) {
  for (int i = 0; i < N; i++) {
    counts[x[i] & 7]++;
    total += counts[0];
  }
}

__attribute__((noinline)) void clip(void) {
  for (int i = 0; i < N; i++)
    if (smoothed[i] > 20) smoothed[i] = 4000 / smoothed[i];
}

int _start(void) {
  stencil();
  distance();
  histogram();
  clip();
  return 0;
}

/* Prints one checksum for each kind of work. */
typedef unsigned u32;

#ifdef __riscv
static long write(int file, const void *text, unsigned long length) {
  register long a0 __asm__("a0") = file, a1 __asm__("a1") = (long) text, a2 __asm__("a2") = length;
  register long a7 __asm__("a7") = 64;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a1), "r"(a2), "r"(a7) : "memory");
  return a0;
}
#else
long write(int file, const void *text, unsigned long length);
#endif

u32 seed = 2463534242u;
static short table[200];
static signed char bytes[200];

static u32 next(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}

static void print(const char *name, u32 value) {
  char line[40];
  int length = 0;
  while (*name) line[length++] = *name++;
  do line[length++] = "0123456789"[value % 10]; while (value /= 10);
  line[length++] = '\n';
  write(1, line, length);
}

static void sort(short *first, short *last) {
  if (last - first < 2) return;
  short *split = first;
  for (short *each = first; each < last; each++) {
    if (*each <= last[-1]) {
      short kept = *each;
      *each = *split;
      *split++ = kept;
    }
  }
  sort(first, split - 1);
  sort(split, last);
}

static u32 sorted(void) {
  u32 sum = 0;
  for (int i = 0; i < 200; i++) bytes[i] = table[i] = next();
  sort(table, table + 200);
  for (int i = 0; i < 200; i++) sum = sum * 31 + table[i] + bytes[i] * (unsigned char) bytes[199 - i];
  return sum;
}

static u32 integers(void) {
  u32 sum = 1;
  for (int i = 0; i < 500; i++) {
    int a = next(), b = (int) next() >> i % 24 | 2;
    switch (next() % 8) {
      case 0: sum += a / b; break;
      case 1: sum ^= a % b; break;
      case 2: sum -= (u32) a / b + (u32) a % b; break;
      case 3: sum += (long long) a * b >> 32; break;
      case 4: sum ^= (unsigned long long) (u32) a * (u32) b >> 32; break;
      case 5: sum += (long long) a * (u32) b >> 32; break;
      case 6: sum = sum << (a & 7) | (a < b) | ((u32) a < (u32) b) << 1; break;
      default: sum += a >> (b & 31);
    }
  }
  return sum;
}

static u32 reals(void) {
  union { float real; u32 bits; } sum = {1};
  u32 hash = 0;
  for (int i = 0; i < 300; i++) {
    float a = (int) next() / 65536.0f, b = next() * 1e-6f + 0.25f;
    sum.real = (a < sum.real ? -sum.real : sum.real * 0.75f) + __builtin_sqrtf(__builtin_fabsf(a)) - a / b;
    hash = hash * 33 + sum.bits + (int) a + (u32) b;
  }
  return hash;
}

static u32 tiny(void) {
  union { float real; u32 bits; } x = {next() * 1e-40f};
  u32 hash = 0;
  while (x.real != 0) {
    x.real *= 0.37f;
    hash = hash * 7 + x.bits;
  }
  return hash;
}

u32 (*const jobs[])(void) = {sorted, integers, reals, tiny, next};
const char *names[] = {"sort ", "integers\t", "\"reals\" ", "tiny # ", "seed; "};

int main(void) {
  for (int i = 0; i < 5; i++) print(names[i], jobs[i]());
  return 0;
}

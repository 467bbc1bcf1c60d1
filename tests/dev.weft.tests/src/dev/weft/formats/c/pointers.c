/* Pointers, arrays and calls. Trial describes the comments that start with an exclamation mark. */
#include <stdlib.h>
#include <string.h>

//! result = dot(a, b, 9) | n = 9 | i16 a[9], i16 b[9], i64 result
long long dot(const short *a, const short *b, int n) {
    long long sum = 0;
    while (n--)
        sum += *a++ * *b++;
    return sum;
}

//! reverse(x, 7) | n = 7 | i32 x[7]
static void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; }
void reverse(int *x, int n) {
    for (int *low = x, *high = x + n - 1; low < high;)
        swap(low++, high--);
}

//! result = compact(x, 10, kept) | n = 10 | i32 x[10], i32 kept[10], i32 result
int compact(const int *x, int n, int *kept) {
    int *next = kept;
    for (const int *p = x, *end = x + n; p != end; ++p)
        if (*p > 0)
            *next++ = *p;
    return next - kept;
}

//! extremes(x, 8, &least, &most) | n = 8 | f32 x[8], f32 least, f32 most
void extremes(const float *x, int n, float *least, float *most) {
    *least = *most = *x;
    for (int i = 1; i < n; i++) {
        if (*(x + i) < *least) *least = i[x];
        *most = x[i] > *most ? x[i] : *most;
    }
}

static int total(const int *row, int count) {
    int sum = 0;
    for (int j = 0; j < count; j++) {
        if (row[j] == 0) return -sum;
        sum += row[j];
    }
    return sum;
}

//! rows(3, m, sums) | n = 3 | i32 m[3][4] -2..5, i32 sums[3]
typedef int row[4];
void rows(int n, row *m, int *sums) {
    for (int i = 0; i < n; i++)
        sums[i] = total(m[i], total(m[i], 1) & 3) + total(m[i], 4);
}

//! result = walk(m) | | i32 m[3][4], i32 result
int walk(int m[3][4]) {
    int *p = &m[0][0];
    for (int i = 0; i < 12; i++)
        p[i] += i;
    return m[2][1] + ((int *) m)[7];
}

static void negate(int rows, int columns, double m[rows][columns]) {
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++)
            m[i][j] = -m[i][j];
}

//! transposed(2, 3, a, b) | n = 2, m = 3 | f64 a[2][3], f64 b[3][2]
void transposed(int n, int m, double a[n][m], double b[m][n]) {
    const int height = m;
    double copy[height][n];
    for (int i = 0; i < n * m; i++)
        copy[i % m][i / m] = a[i / m][i % m];
    negate(height, n, copy);
    memcpy(b, copy, sizeof copy);
}

//! loose((int *[]) {m[0], m[1], m[2]}, 3, 2) | n = 3, k = 2 | i32 m[3][2]
void loose(int **m, int n, int k) {
    for (int i = 1; i < n; i++) {
        int *above = *(m + i - 1);
        for (int j = 0; j < k; j++)
            m[i][j] += above[j];
    }
}

//! histogram(pixels, 20, bins) | n = 20 | u8 pixels[20], u32 bins[256]
void histogram(const unsigned char *pixels, long n, unsigned *bins) {
    memset(bins, 0, 256 * sizeof *bins);
    for (long i = 0; i < n; i++)
        bins[pixels[i]]++;
}

//! gather(6, from, at, to) | n = 6, from_length = 9 | i32 from[9], i32 at[6] 0..8, i32 to[6]
void gather(int n, int *from, int *at, int *to) {
    for (int i = 0; i < n; i++)
        to[i] = abs(from[at[i]] >> 1);
}

//! interleave(4, a, b, both) | n = 4 | i8 a[4], i8 b[4], i8 both[8]
void interleave(int n, char *a, char *b, char *both) {
    int k = 0, i = 0;
    while (i < n) {
        both[k++] = a[i];
        both[k++] = b[i++];
    }
}

static int *middle(int *x, int n) { return n > 4 ? x + 2 : x + 1; }

//! result = locals(x) | | i32 x[5] -9..9, i32 result
int locals(int x[static 5]) {
    int window[2][3] = {{x[0], 1}, {2}}, zeros[4] = {0};
    char word[] = "a\n\377\"";
    int *p = NULL;
    p = middle(x, 5);
    for (unsigned i = 0; i < sizeof word; i++)
        zeros[i & 3] += word[i] * window[i & 1][i % 3] + p[-1];
    return zeros[0] + 2 * zeros[1] + 3 * zeros[2] + 5 * zeros[3];
}

//! result = checksum(bytes, 7) | n = 7 | u8 bytes[7], u32 result
unsigned checksum(const void *bytes, int n) {
    if (bytes == (void *) 0 || !bytes || n <= 0) return 1;
    const unsigned char *p = bytes;
    unsigned sum = 0;
    for (int i = 0; p && i < n; i++) sum = sum * 31 + *p++;
    return 0 != bytes ? sum : 2;
}

//! inner(4, 5, image, edges) | h = 4, w = 5 | i16 image[20], i32 edges[20]
void inner(int h, int w, const short *image, int *edges) {
    for (int y = 1; y < h - 1; y++)
        for (int x = 1; x < w - 1; x++)
            edges[y * w + x] = image[(y + 1) * w + x + 1] - image[(y - 1) * w + x - 1];
}

//! shifts(x, at) | | i32 x[12], i32 at[4] 0..7
void shifts(int x[12], const int at[4]) {
    memmove(x + 1, x, 5 * sizeof *x);
    memmove(&x[6], &x[8], 4 * sizeof *x);
    for (int i = 0; i < 4; i++) {
        memmove(x + at[i], x + 3, 5 * sizeof *x);
        memmove(x + 3, x + at[i], 5 * sizeof *x);
    }
}

#define MIN(a, b) ((a) < (b) ? (a) : (b))

//! tiled(6, a, b) | n = 6 | i32 a[36], i32 b[36]
void tiled(int n, const int *a, int *b) {
    for (int row = 0; row < n; row += 4)
        for (int col = 0; col < n; col += 4)
            for (int i = row; i < MIN(row + 4, n); i++)
                for (int j = col; j < MIN(n, col + 4); j++)
                    b[j * n + i] = a[i * n + j];
}

/* The C twin of ship.mc. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#if NECCHI_BITS == 32
typedef int32_t necchi;
#define NECCHI PRId32
#else
typedef int64_t necchi;
#define NECCHI PRId64
#endif

int main(void) {
    necchi size = 0;
    necchi size_read = 0;
    necchi limit = 0;
    necchi limit_read = 0;
    necchi row = 0;
    necchi column = 0;
    double cx = 0;
    double cy = 0;
    double x = 0;
    double y = 0;
    necchi k = 0;
    double t = 0;
    scanf("%" NECCHI, &size_read); size = size_read;
    scanf("%" NECCHI, &limit_read); limit = limit_read;
    for (row = 0; row < size; row++) {
        for (column = 0; column < size; column++) {
            cx = ((3.5 * column) / size) - 2.2;
            cy = ((2.5 * row) / size) - 1.8;
            x = 0.0;
            y = 0.0;
            k = 0;
            while ((k < limit) && (((x * x) + (y * y)) < 4.0)) {
                t = ((x * x) - (y * y)) + cx;
                y = fabs((2.0 * x) * y) + cy;
                x = t;
                k = k + 1;
            }
            putchar(32 + (k % 64));
        }
        putchar(10);
    }
}

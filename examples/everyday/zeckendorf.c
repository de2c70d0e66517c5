/* The C twin of zeckendorf.mc. */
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
    necchi n = 0;
    necchi n_read = 0;
    necchi total = 0;
    necchi k = 0;
    necchi a = 0;
    necchi b = 0;
    necchi c = 0;
    necchi x = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    total = 0;
    for (k = 1; k < n; k++) {
        a = 1;
        b = 2;
        while (b <= k) {
            c = a + b;
            a = b;
            b = c;
        }
        x = k;
        while (x > 0) {
            if (a <= x) {
                x = x - a;
                total = total + 1;
            }
            c = b - a;
            b = a;
            a = c;
        }
    }
    printf("%" NECCHI "\n", (necchi)total);
}

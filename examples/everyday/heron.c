/* The C twin of heron.mc. */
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
    necchi count = 0;
    necchi a = 0;
    necchi b = 0;
    necchi c = 0;
    necchi s = 0;
    necchi r = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    for (a = 1; a < n; a++) {
        for (b = 1; b < (a + 1); b++) {
            for (c = (a - b) + 1; c < (b + 1); c++) {
                s = ((((a + b) + c) * ((b + c) - a)) * ((a + c) - b)) * ((a + b) - c);
                if ((s % 16) == 0) {
                    r = (necchi)sqrt((double)(s / 16));
                    if (((r * r) * 16) == s) {
                        count = count + 1;
                    }
                }
            }
        }
    }
    printf("%" NECCHI "\n", (necchi)count);
}

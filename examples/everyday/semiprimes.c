/* The C twin of semiprimes.mc. */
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
    necchi k = 0;
    necchi x = 0;
    necchi factors = 0;
    necchi d = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    for (k = 2; k < n; k++) {
        x = k;
        factors = 0;
        d = 2;
        while (((d * d) <= x) && (factors < 2)) {
            if ((x % d) == 0) {
                x = x / d;
                factors = factors + 1;
            }
            else {
                d = d + 1;
            }
        }
        if (factors == 1) {
            count = count + 1;
        }
    }
    printf("%" NECCHI "\n", (necchi)count);
}

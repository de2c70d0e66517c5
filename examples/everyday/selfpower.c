/* The C twin of selfpower.mc. */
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
    necchi p = 0;
    necchi j = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    total = 0;
    for (k = 1; k < (n + 1); k++) {
        p = 1;
        for (j = 0; j < k; j++) {
            p = (p * k) % 10000000000;
        }
        total = (total + p) % 10000000000;
    }
    printf("%" NECCHI "\n", (necchi)total);
}

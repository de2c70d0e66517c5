/* The C twin of monty.mc. */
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
    necchi seed = 0;
    necchi seed_read = 0;
    necchi stay = 0;
    necchi change = 0;
    necchi k = 0;
    necchi car = 0;
    necchi pick = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    scanf("%" NECCHI, &seed_read); seed = seed_read;
    stay = 0;
    change = 0;
    for (k = 0; k < n; k++) {
        seed = ((seed * 214013) + 2531011) % 2147483648;
        car = (seed / 65536) % 3;
        seed = ((seed * 214013) + 2531011) % 2147483648;
        pick = (seed / 65536) % 3;
        if (car == pick) {
            stay = stay + 1;
        }
        else {
            change = change + 1;
        }
    }
    printf("%" NECCHI "\n", (necchi)stay);
    printf("%" NECCHI "\n", (necchi)change);
}

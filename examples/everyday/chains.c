/* The C twin of chains.mc. */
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

static necchi step(necchi n);

static necchi step(necchi n) {
    necchi s = 0;
    necchi d = 0;
    s = 0;
    while (n > 0) {
        d = n % 10;
        s = s + (d * d);
        n = n / 10;
    }
    return s;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi count = 0;
    necchi k = 0;
    necchi x = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    for (k = 1; k < n; k++) {
        x = k;
        while ((x != 1) && (x != 89)) {
            x = step(x);
        }
        if (x == 89) {
            count = count + 1;
        }
    }
    printf("%" NECCHI "\n", (necchi)count);
}

/* The C twin of circular.mc. */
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

static necchi prime(necchi n);

static necchi prime(necchi n) {
    necchi d = 0;
    if (n < 2) {
        return 0;
    }
    d = 2;
    while ((d * d) <= n) {
        if ((n % d) == 0) {
            return 0;
        }
        d = d + 1;
    }
    return 1;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi count = 0;
    necchi k = 0;
    necchi top = 0;
    necchi size = 0;
    necchi t = 0;
    necchi good = 0;
    necchi r = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    for (k = 2; k < n; k++) {
        top = 1;
        size = 1;
        while ((top * 10) <= k) {
            top = top * 10;
            size = size + 1;
        }
        t = k;
        good = 1;
        r = 0;
        while ((r < size) && (good == 1)) {
            good = prime(t);
            t = ((t % 10) * top) + (t / 10);
            r = r + 1;
        }
        count = count + good;
    }
    printf("%" NECCHI "\n", (necchi)count);
}

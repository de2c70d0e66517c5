/* The C twin of bouncy.mc. */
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

static necchi bouncy(necchi n);

static necchi bouncy(necchi n) {
    necchi up = 0;
    necchi down = 0;
    necchi last = 0;
    necchi d = 0;
    up = 0;
    down = 0;
    last = n % 10;
    n = n / 10;
    while (n > 0) {
        d = n % 10;
        if (d < last) {
            up = 1;
        }
        else {
            if (d > last) {
                down = 1;
            }
        }
        last = d;
        n = n / 10;
    }
    return up * down;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi count = 0;
    necchi k = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    for (k = 1; k < n; k++) {
        count = count + bouncy(k);
    }
    printf("%" NECCHI "\n", (necchi)count);
}

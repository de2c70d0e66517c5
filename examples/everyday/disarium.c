/* The C twin of disarium.mc. */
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

static necchi power(necchi b, necchi e);

static necchi power(necchi b, necchi e) {
    necchi r = 0;
    necchi j = 0;
    r = 1;
    for (j = 0; j < e; j++) {
        r = r * b;
    }
    return r;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi k = 0;
    necchi length = 0;
    necchi x = 0;
    necchi s = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    for (k = 0; k < n; k++) {
        length = 1;
        x = k / 10;
        while (x > 0) {
            length = length + 1;
            x = x / 10;
        }
        s = 0;
        x = k;
        while (length > 0) {
            s = s + power(x % 10, length);
            x = x / 10;
            length = length - 1;
        }
        if (s == k) {
            printf("%" NECCHI "\n", (necchi)k);
        }
    }
}

/* The C twin of easter.mc. */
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

static necchi easter(necchi y);

static necchi easter(necchi y) {
    necchi a = 0;
    necchi b = 0;
    necchi c = 0;
    necchi h = 0;
    necchi l = 0;
    necchi m = 0;
    a = y % 19;
    b = y / 100;
    c = y % 100;
    h = (((((19 * a) + b) - (b / 4)) - (((b - ((b + 8) / 25)) + 1) / 3)) + 15) % 30;
    l = ((((32 + (2 * (b % 4))) + (2 * (c / 4))) - h) - (c % 4)) % 7;
    m = ((a + (11 * h)) + (22 * l)) / 451;
    return ((h + l) - (7 * m)) + 114;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi march = 0;
    necchi y = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    march = 0;
    for (y = 1583; y < n; y++) {
        if ((easter(y) / 31) == 3) {
            march = march + 1;
        }
    }
    printf("%" NECCHI "\n", (necchi)march);
}

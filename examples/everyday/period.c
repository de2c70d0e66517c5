/* The C twin of period.mc. */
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

static necchi period(necchi n);

static necchi period(necchi n) {
    necchi first = 0;
    necchi m = 0;
    necchi d = 0;
    necchi a = 0;
    necchi length = 0;
    first = (necchi)sqrt((double)n);
    if ((first * first) == n) {
        return 0;
    }
    m = 0;
    d = 1;
    a = first;
    length = 0;
    while (a != (2 * first)) {
        m = (d * a) - m;
        d = (n - (m * m)) / d;
        a = (first + m) / d;
        length = length + 1;
    }
    return length;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi odd = 0;
    necchi k = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    odd = 0;
    for (k = 2; k < n; k++) {
        odd = odd + (period(k) % 2);
    }
    printf("%" NECCHI "\n", (necchi)odd);
}

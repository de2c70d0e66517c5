/* The C twin of ugly.mc. */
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

static necchi strip(necchi n, necchi p);

static necchi strip(necchi n, necchi p) {
    while ((n % p) == 0) {
        n = n / p;
    }
    return n;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    necchi count = 0;
    necchi k = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    for (k = 1; k < n; k++) {
        if (strip(strip(strip(k, 2), 3), 5) == 1) {
            count = count + 1;
        }
    }
    printf("%" NECCHI "\n", (necchi)count);
}

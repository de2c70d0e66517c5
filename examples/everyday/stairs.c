/* The C twin of stairs.mc. */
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

static necchi climb(necchi n);

static necchi climb(necchi n) {
    if (n < 0) {
        return 0;
    }
    if (n == 0) {
        return 1;
    }
    return (climb(n - 1) + climb(n - 2)) + climb(n - 3);
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    printf("%" NECCHI "\n", (necchi)climb(n - 3));
}

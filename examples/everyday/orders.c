/* The C twin of orders.mc. */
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
    necchi count = 0;
    necchi m = 0;
    necchi x = 0;
    necchi order = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    count = 0;
    m = 3;
    while (m < (2 * n)) {
        x = 2;
        order = 1;
        while (x != 1) {
            x = (x * 2) % m;
            order = order + 1;
        }
        if (order == (m - 1)) {
            count = count + 1;
        }
        m = m + 2;
    }
    printf("%" NECCHI "\n", (necchi)count);
}

/* The C twin of drunkard.mc. */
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
    necchi walks = 0;
    necchi walks_read = 0;
    necchi steps = 0;
    necchi steps_read = 0;
    necchi seed = 0;
    double total = 0;
    necchi w = 0;
    necchi x = 0;
    necchi y = 0;
    necchi s = 0;
    necchi way = 0;
    scanf("%" NECCHI, &walks_read); walks = walks_read;
    scanf("%" NECCHI, &steps_read); steps = steps_read;
    seed = 7;
    total = 0.0;
    for (w = 0; w < walks; w++) {
        x = 0;
        y = 0;
        for (s = 0; s < steps; s++) {
            seed = ((seed * 1103515245) + 12345) % 2147483648;
            way = (seed / 65536) % 4;
            if (way == 0) {
                x = x + 1;
            }
            else {
                if (way == 1) {
                    x = x - 1;
                }
                else {
                    if (way == 2) {
                        y = y + 1;
                    }
                    else {
                        y = y - 1;
                    }
                }
            }
        }
        total = total + sqrt(1.0 * ((x * x) + (y * y)));
    }
    printf("%f\n", total / walks);
}

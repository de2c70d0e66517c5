/* The C twin of cuboids.mc. */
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
    necchi m = 0;
    necchi m_read = 0;
    necchi count = 0;
    necchi a = 0;
    necchi b = 0;
    necchi c = 0;
    necchi s = 0;
    necchi r = 0;
    scanf("%" NECCHI, &m_read); m = m_read;
    count = 0;
    for (a = 1; a < (m + 1); a++) {
        for (b = 1; b < (a + 1); b++) {
            for (c = 1; c < (b + 1); c++) {
                s = (a * a) + ((b + c) * (b + c));
                r = (necchi)sqrt(1.0 * s);
                if ((r * r) == s) {
                    count = count + 1;
                }
            }
        }
    }
    printf("%" NECCHI "\n", (necchi)count);
}

/* The C twin of savings.mc. */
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
    necchi longest = 0;
    necchi total = 0;
    necchi deposit = 0;
    double balance = 0;
    necchi months = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    longest = 0;
    total = 0;
    for (deposit = 100; deposit < n; deposit++) {
        balance = 0.0;
        months = 0;
        while (balance < 10000000.0) {
            balance = (balance * 1.003) + (deposit / 10.0);
            months = months + 1;
        }
        total = total + months;
        if (months > longest) {
            longest = months;
        }
    }
    printf("%" NECCHI "\n", (necchi)longest);
    printf("%" NECCHI "\n", (necchi)total);
}

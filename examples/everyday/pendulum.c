/* The C twin of pendulum.mc. */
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
    necchi steps = 0;
    necchi steps_read = 0;
    double angle = 0;
    double speed = 0;
    necchi swings = 0;
    necchi k = 0;
    double after = 0;
    scanf("%" NECCHI, &steps_read); steps = steps_read;
    angle = 1.2;
    speed = 0.0;
    swings = 0;
    for (k = 0; k < steps; k++) {
        speed = speed - ((0.001 * 9.81) * sin(angle));
        after = angle + (0.001 * speed);
        if ((after * angle) < 0.0) {
            swings = swings + 1;
        }
        angle = after;
    }
    printf("%" NECCHI "\n", (necchi)swings);
    printf("%f\n", angle);
}

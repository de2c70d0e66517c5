/* The C twin of projectile.mc. */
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

static double reach(double angle);

static double reach(double angle) {
    double x = 0;
    double y = 0;
    double vx = 0;
    double vy = 0;
    double speed = 0;
    x = 0.0;
    y = 0.0;
    vx = 50.0 * cos(angle);
    vy = 50.0 * sin(angle);
    while (y >= 0.0) {
        speed = sqrt((vx * vx) + (vy * vy));
        vx = vx - (((0.002 * speed) * vx) * 0.002);
        vy = vy - ((9.81 + ((0.002 * speed) * vy)) * 0.002);
        x = x + (vx * 0.002);
        y = y + (vy * 0.002);
    }
    return x;
}

int main(void) {
    necchi n = 0;
    necchi n_read = 0;
    double best = 0;
    necchi k = 0;
    double r = 0;
    scanf("%" NECCHI, &n_read); n = n_read;
    best = 0.0;
    for (k = 1; k < n; k++) {
        r = reach((1.5 * k) / n);
        if (r > best) {
            best = r;
        }
    }
    printf("%f\n", best);
}

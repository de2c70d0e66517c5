// The helpers that C and C++ share. helpers.rs explains the markers.

//@ LINKER_NAME
// For a function whose own name C cannot use.
#ifdef __APPLE__
#define LINKER_NAME(name) __asm__("_" name)
#else
#define LINKER_NAME(name) __asm__(name)
#endif

//@ runtime_error
#ifdef __GNUC__
__attribute__((noreturn))
#endif
static void runtime_error(long line, long column, const char *what) {
    fflush(stdout);
    fprintf(stderr, "%s:%ld:%ld: %s\n", SOURCE_FILE, line, column, what);
    abort();
}

//@ keep_looping
// Compilers may assume that a loop ends if it does nothing.
static void keep_looping(void) {
    static volatile int activity;
    activity = activity;
}

//@ as_number
// Keeps compilers from warning that a comparison always comes out the same.
static int64_t as_number(int64_t n) { return n; }

//@ wrap_add wrap_add32
static int$_t $NAME(int$_t a, int$_t b) { return (int$_t)((uint$_t)a + (uint$_t)b); }

//@ wrap_sub wrap_sub32
static int$_t $NAME(int$_t a, int$_t b) { return (int$_t)((uint$_t)a - (uint$_t)b); }

//@ wrap_mul wrap_mul32
static int$_t $NAME(int$_t a, int$_t b) { return (int$_t)((uint$_t)a * (uint$_t)b); }

//@ wrap_shl wrap_shl32
static int$_t $NAME(int$_t a, int$_t b) { return (int$_t)((uint$_t)a << ((uint$_t)b % $)); }

//@ checked_div checked_div32
static int$_t $NAME(int$_t a, int$_t b, long line, long column) {
    if (b == 0) runtime_error(line, column, "division by zero");
    return b == -1 ? (int$_t)(0 - (uint$_t)a) : a / b;
}

//@ checked_rem checked_rem32
static int$_t $NAME(int$_t a, int$_t b, long line, long column) {
    if (b == 0) runtime_error(line, column, "division by zero");
    return b == -1 ? 0 : a % b;
}

//@ to_integer to_integer32
// Toward zero. What does not fit becomes the least integer.
static int$_t $NAME(double x) {
    return x > (double)INT$_MIN && x < -(double)INT$_MIN ? (int$_t)x : INT$_MIN;
}

//@ print_text
static void print_text(const signed char *text) {
    if (text) fputs((const char *)text, stdout);
}

//@ read_integer
// As scanf does, but a number that is too large saturates.
static int64_t read_integer(int64_t otherwise) {
    int c = getchar();
    while (c == ' ' || (c >= '\t' && c <= '\r')) c = getchar();
    bool negative = c == '-';
    if (c == '-' || c == '+') c = getchar();
    bool found = c >= '0' && c <= '9';
    uint64_t n = 0, limit = (uint64_t)INT64_MAX + negative;
    for (; c >= '0' && c <= '9'; c = getchar()) {
        n = n > (limit - (c - '0')) / 10 ? limit : n * 10 + (c - '0');
    }
    ungetc(c, stdin);
    return found ? (int64_t)(negative ? 0 - n : n) : otherwise;
}

//@ read_char
static signed char read_char(signed char otherwise) {
    int c = getchar();
    return c == EOF ? otherwise : (signed char)c;
}

//@ read_float
static float read_float(float otherwise) {
    float x;
    return scanf("%f", &x) == 1 ? x : otherwise;
}

//@ read_double
static double read_double(double otherwise) {
    double x;
    return scanf("%lf", &x) == 1 ? x : otherwise;
}

//@ ParsedInteger parse_integer
typedef struct { int64_t r1; bool r2; } ParsedInteger;

// The number, and whether the text is a sign and digits and in range.
static ParsedInteger parse_integer(const char *text, size_t length) {
    ParsedInteger result = {0, false};
    bool negative = length > 0 && text[0] == '-';
    size_t start = negative || (length > 0 && text[0] == '+');
    uint64_t n = 0, limit = (uint64_t)INT64_MAX + negative;
    for (size_t i = start; i < length; i++) {
        if (text[i] < '0' || text[i] > '9' || n > (limit - (text[i] - '0')) / 10) return result;
        n = n * 10 + (text[i] - '0');
    }
    result.r1 = (int64_t)(negative ? 0 - n : n);
    result.r2 = start < length;
    return result;
}

//@ ParsedFloat parse_float
typedef struct { double r1; bool r2; } ParsedFloat;

// The number, and whether the text, which is followed by a NUL, is a decimal float.
static ParsedFloat parse_float(const char *text, size_t length) {
    ParsedFloat result = {0.0, false};
    char *end;
    double x = strtod(text, &end);
    if (length > 0 && end == text + length && strcspn(text, " \t\n\v\f\rxX(") == length) {
        result.r1 = x;
        result.r2 = true;
    }
    return result;
}

//@ format_float
// The fewest digits that read back as x. The buffer has room for 32 bytes.
static const char *format_float(double x, char *buffer) {
    if (x != x) return "NaN";
    if (x - x != 0) return x > 0 ? "+Inf" : "-Inf";
    int decimals = 0;
    for (; decimals <= 16; decimals++) {
        snprintf(buffer, 32, "%.*e", decimals, x);
        if (strtod(buffer, NULL) == x) break;
        // Above a power of two the doubles are further apart, so the next text up may do.
        char *last = strchr(buffer, 'e') - 1;
        if (*last != '9' && ++*last && strtod(buffer, NULL) == x) break;
    }
    int exponent = atoi(strchr(buffer, 'e') + 1);
    if (exponent >= -4 && exponent < 6) {
        if (snprintf(buffer, 32, "%.*f", decimals > exponent ? decimals - exponent : 0, x) < 0) abort();
    }
    return buffer;
}

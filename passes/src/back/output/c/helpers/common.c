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

//@ next_byte
static int next_byte(void) {
#if defined __linux__ && !defined __GLIBC__
    // musl does not show a prompt before it waits for a line.
    static int last = '\n';
    if (last == '\n') fflush(stdout);
    return last = getchar();
#else
    return getchar();
#endif
}

//@ read_integer
// As scanf does, but a number that is too large saturates.
static int64_t read_integer(int64_t otherwise) {
    int c = next_byte();
    while (c == ' ' || (c >= '\t' && c <= '\r')) c = next_byte();
    bool negative = c == '-';
    if (c == '-' || c == '+') c = next_byte();
    bool found = c >= '0' && c <= '9';
    uint64_t n = 0, limit = (uint64_t)INT64_MAX + negative;
    for (; c >= '0' && c <= '9'; c = next_byte()) {
        n = n > (limit - (c - '0')) / 10 ? limit : n * 10 + (c - '0');
    }
    ungetc(c, stdin);
    return found ? (int64_t)(negative ? 0 - n : n) : otherwise;
}

//@ read_char
static signed char read_char(signed char otherwise) {
    int c = next_byte();
    return c == EOF ? otherwise : (signed char)c;
}

//@ FloatScan scan_one scan_word scan_float
typedef struct { char *text; size_t length; int ahead; } FloatScan;

// Takes the next byte if it is one of these.
static bool scan_one(FloatScan *scan, const char *bytes) {
    if (scan->ahead <= 0 || !strchr(bytes, scan->ahead)) return false;
    if (scan->length % 64 == 0) scan->text = (char *)realloc(scan->text, scan->length + 65);
    if (!scan->text) abort();
    scan->text[scan->length++] = (char)scan->ahead;
    scan->text[scan->length] = 0;
    scan->ahead = next_byte();
    return true;
}

// A byte that does not fit the word is lost.
static bool scan_word(FloatScan *scan, const char *word) {
    for (; *word; word++) {
        char cases[] = {*word, (char)(*word - 32), 0};
        if (!scan_one(scan, cases)) break;
    }
    if (*word) scan->ahead = EOF;
    return !*word;
}

// Takes what glibc's scanf would, whatever the C library. Gives the text, to be freed, or NULL if it is no number.
static char *scan_float(void) {
    FloatScan s = {NULL, 0, next_byte()};
    while (s.ahead == ' ' || (s.ahead >= '\t' && s.ahead <= '\r')) s.ahead = next_byte();
    scan_one(&s, "+-");
    bool found;
    if (scan_one(&s, "nN")) {
        found = scan_word(&s, "an");
    } else if (scan_one(&s, "iI")) {
        found = scan_word(&s, "nf") && (!scan_one(&s, "iI") || scan_word(&s, "nity"));
    } else {
        bool zero = scan_one(&s, "0"), hex = zero && scan_one(&s, "xX");
        const char *digits = hex ? "0123456789abcdefABCDEF" : "0123456789";
        for (found = zero && !hex; scan_one(&s, digits);) found = true;
        bool point = scan_one(&s, ".");
        while (scan_one(&s, digits)) found = true;
        if (found && scan_one(&s, hex ? "pP" : "eE")) {
            scan_one(&s, "+-");
            while (scan_one(&s, "0123456789")) continue;
        }
        found = found || (hex && point);
    }
    ungetc(s.ahead, stdin);
    if (found) return s.text;
    free(s.text);
    return NULL;
}

//@ read_float
static float read_float(float otherwise) {
    char *text = scan_float();
    float x = text ? strtof(text, NULL) : otherwise;
    free(text);
    return x;
}

//@ read_double
static double read_double(double otherwise) {
    char *text = scan_float();
    double x = text ? strtod(text, NULL) : otherwise;
    free(text);
    return x;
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
    // Only a word can stand for what is not finite, and nan has no sign.
    if (x != x ? length != 3 : x - x != 0 && !strpbrk(text, "fF")) return result;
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

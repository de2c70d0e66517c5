// Strings in C, with counted references. helpers.rs explains the markers.

//@ String
// Bytes followed by a NUL. Several strings may share them; a literal's are not counted.
typedef struct {
    const char *bytes;
    size_t length;
    struct StringBlock { size_t references, room; char bytes[]; } *block;
} String;

#if defined(__GNUC__) && __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Wuse-after-free" // It cannot count references.
#endif

//@ LITERAL
#define LITERAL(text) ((String){text, sizeof text - 1, NULL})

//@ string_retain
static String string_retain(String s) {
    if (s.block) s.block->references++;
    return s;
}

//@ string_release
static void string_release(String s) {
    if (s.block && --s.block->references == 0) free(s.block);
}

//@ string_append
// Takes over s, and appends in place if nothing shares it.
static String string_append(String s, const char *bytes, size_t count, long line, long column) {
    size_t length = s.length + count;
    if (count == 0) return s;
    if (!s.block || s.block->references > 1 || s.block->room < length) {
        size_t room = length + length / 2;
        struct StringBlock *block = length < (size_t)-1 / 4 ? malloc(sizeof *block + room + 1) : NULL;
        if (!block) runtime_error(line, column, "out of memory");
        block->references = 1;
        block->room = room;
        if (s.length > 0) memcpy(block->bytes, s.bytes, s.length);
        string_release(s);
        s.block = block;
    }
    memcpy(s.block->bytes + s.length, bytes, count);
    s.block->bytes[length] = '\0';
    return (String){s.block->bytes, length, s.block};
}

//@ string_concat
// Takes over a.
static String string_concat(String a, String b, long line, long column) {
    return string_append(a, b.bytes, b.length, line, column);
}

//@ string_equal
static bool string_equal(String a, String b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

//@ string_length
static int64_t string_length(String s) { return (int64_t)s.length; }

//@ string_slice
static String string_slice(String s, int64_t start, int64_t end, long line, long column) {
    if (start < 0 || start > end || end > (int64_t)s.length) runtime_error(line, column, "slice out of range");
    if (start == end) return LITERAL("");
    return string_append(LITERAL(""), s.bytes + start, (size_t)(end - start), line, column);
}

//@ string_write
static void string_write(String s) {
    if (s.length > 0) fwrite(s.bytes, 1, s.length, stdout);
}

//@ string_report
static void string_report(String s) {
    fflush(stdout);
    if (s.length > 0) fwrite(s.bytes, 1, s.length, stderr);
    fputc('\n', stderr);
}

//@ string_read_line
static String string_read_line(long line, long column) {
    String s = LITERAL("");
    fflush(stdout);
    int c = getchar();
    if (c == EOF) runtime_error(line, column, "end of input: there is no line left to read");
    while (c != EOF && c != '\n') {
        char byte = (char)c;
        c = getchar();
        if (byte != '\r' || c != '\n') s = string_append(s, &byte, 1, line, column);
    }
    return s;
}

//@ string_from_integer
static String string_from_integer(int64_t n, long line, long column) {
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, n);
    return string_append(LITERAL(""), text, strlen(text), line, column);
}

//@ string_from_float
static String string_from_float(double x, long line, long column) {
    char buffer[32];
    const char *text = format_float(x, buffer);
    return string_append(LITERAL(""), text, strlen(text), line, column);
}

//@ string_to_integer
static ParsedInteger string_to_integer(String s) { return parse_integer(s.bytes, s.length); }

//@ string_to_float
static ParsedFloat string_to_float(String s) { return parse_float(s.length > 0 ? s.bytes : "", s.length); }

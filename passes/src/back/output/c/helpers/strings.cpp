// What std::string lacks. helpers.rs explains the markers.

//@ std out_of_memory usual_new_handler
static void out_of_memory() {
    fflush(stdout);
    fprintf(stderr, "%s: out of memory\n", SOURCE_FILE);
    abort();
}

static std::new_handler usual_new_handler = std::set_new_handler(out_of_memory);

//@ string_length
static int64_t string_length(const std::string &s) { return (int64_t)s.size(); }

//@ string_slice
static std::string string_slice(const std::string &s, int64_t start, int64_t end, long line, long column) {
    if (start < 0 || start > end || end > (int64_t)s.size()) runtime_error(line, column, "slice out of range");
    return s.substr((size_t)start, (size_t)(end - start));
}

//@ string_write
static void string_write(const std::string &s) { fwrite(s.data(), 1, s.size(), stdout); }

//@ string_report
static void string_report(const std::string &s) {
    fflush(stdout);
    fwrite(s.data(), 1, s.size(), stderr);
    fputc('\n', stderr);
}

//@ string_read_line
static std::string string_read_line(long line, long column) {
    std::string s;
    fflush(stdout);
    int c = getchar();
    if (c == EOF) runtime_error(line, column, "end of input: there is no line left to read");
    for (; c != EOF && c != '\n'; c = getchar()) s += (char)c;
    if (c == '\n' && !s.empty() && s.back() == '\r') s.pop_back();
    return s;
}

//@ string_from_integer
static std::string string_from_integer(int64_t n) { return std::to_string(n); }

//@ string_from_float
static std::string string_from_float(double x) {
    char buffer[32];
    return format_float(x, buffer);
}

//@ string_to_integer
static ParsedInteger string_to_integer(const std::string &s) { return parse_integer(s.data(), s.size()); }

//@ string_to_float
static ParsedFloat string_to_float(const std::string &s) { return parse_float(s.c_str(), s.size()); }

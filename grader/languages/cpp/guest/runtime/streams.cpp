// Quick ways for cin and cout with numbers. libc++ reads cin through a locale, one virtual call after another, which
// takes many times as long as on a desktop. The functions at the end take the place of its own, under their linker names.
#include <stdio_ext.h>

#define PIGEONHOLE_INSTANCE template
#include <__pigeonhole/instances.inc>

namespace {
// It keeps no characters of its own, so cin and scanf can take turns.
struct StandardInput final : std::streambuf {
  int last = EOF;

  int_type underflow() override {
    int next = getchar_unlocked();
    return next == EOF ? EOF : ungetc(next, stdin);
  }
  int_type uflow() override { return last = getchar_unlocked(); }
  int_type pbackfail(int_type given) override { return ungetc(given == EOF ? std::exchange(last, EOF) : given, stdin); }
  std::streamsize xsgetn(char *text, std::streamsize count) override { return fread(text, 1, count, stdin); }
  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode) override {
    int whence = from == std::ios::beg ? SEEK_SET : from == std::ios::cur ? SEEK_CUR : SEEK_END;
    return fseeko(stdin, offset, whence) == 0 ? ftello(stdin) : -1;
  }
  pos_type seekpos(pos_type position, std::ios::openmode mode) override { return seekoff(position, std::ios::beg, mode); }
};

StandardInput *standard_input;

__attribute__((constructor(101))) void replace_input() { std::cin.rdbuf(standard_input = new StandardInput); }

// Reads straight from the buffer of stdin.
class FromFile {
  std::istream &in;
  const char *start = nullptr, *at = nullptr, *end = nullptr;

  void settle() {
    if (at == start) return;
    standard_input->last = static_cast<unsigned char>(at[-1]);
    __freadptrinc(stdin, at - start);
  }

  int refill() {
    settle();
    size_t size = 0;
    start = __freadptr(stdin, &size);
    if (!start) {
      if (in.tie()) in.tie()->flush();
      if (standard_input->underflow() != EOF) start = __freadptr(stdin, &size);
    }
    at = start;
    end = start + size;
    return start ? static_cast<unsigned char>(*at) : EOF;
  }

public:
  explicit FromFile(std::istream &in) : in(in) {}
  ~FromFile() { settle(); }
  int peek() { return at < end ? static_cast<unsigned char>(*at) : refill(); }
  void skip() { at++; }
};

struct FromBuffer {
  std::streambuf &buffer;
  int peek() { return buffer.sgetc(); }
  void skip() { buffer.sbumpc(); }
};

bool is_space(int letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
bool is_digit(int letter) { return letter >= '0' && letter <= '9'; }

template <std::integral T, class Source> std::ios::iostate parse(Source source, T &value) {
  int next = source.peek();
  for (; is_space(next); next = source.peek()) source.skip();
  if (next == EOF) return std::ios::eofbit | std::ios::failbit;
  bool negative = next == '-';
  if (negative || next == '+') source.skip(), next = source.peek();
  bool has_digits = false, overflows = false;
  unsigned long long magnitude = 0;
  for (; is_digit(next); source.skip(), next = source.peek()) {
    has_digits = true;
    if (magnitude >= ULLONG_MAX / 10) overflows |= magnitude > ULLONG_MAX / 10 || next > '5';
    magnitude = 10 * magnitude + (next - '0');
  }
  bool reaches_lowest = std::is_signed_v<T> && negative;
  overflows |= magnitude > static_cast<unsigned long long>(std::numeric_limits<T>::max()) + reaches_lowest;
  if (overflows) value = reaches_lowest ? std::numeric_limits<T>::min() : std::numeric_limits<T>::max();
  else value = static_cast<T>(negative ? -magnitude : magnitude);
  return (next == EOF ? std::ios::eofbit : 0) | (overflows || !has_digits ? std::ios::failbit : 0);
}

// libc++ also takes letters that could belong to a hexadecimal number, and then fails on the 12 of "12abc".
template <std::floating_point T, class Source> std::ios::iostate parse(Source source, T &value) {
  int next = source.peek();
  for (; is_space(next); next = source.peek()) source.skip();
  if (next == EOF) return std::ios::eofbit | std::ios::failbit;
  std::string text;
  auto take = [&] { text.push_back(next), source.skip(), next = source.peek(); };
  auto take_digits = [&] { while (is_digit(next)) take(); };
  if (next == '-' || next == '+') take();
  take_digits();
  if (next == '.') take(), take_digits();
  if ((next == 'e' || next == 'E') && std::ranges::any_of(text, is_digit)) {
    take();
    if (next == '-' || next == '+') take();
    take_digits();
  }
  char *end;
  if constexpr (std::is_same_v<T, float>) value = strtof(text.c_str(), &end);
  else if constexpr (std::is_same_v<T, double>) value = strtod(text.c_str(), &end);
  else value = strtold(text.c_str(), &end);
  bool is_number = !text.empty() && !*end, overflows = std::isinf(value);
  if (!is_number) value = 0;
  else if (overflows) value = std::copysign(std::numeric_limits<T>::max(), value);
  return (next == EOF ? std::ios::eofbit : 0) | (overflows || !is_number ? std::ios::failbit : 0);
}

template <class T> std::istream &read(std::istream &in, T &value) {
  constexpr auto PLAIN = std::ios::dec | std::ios::skipws;
  bool has_own_point = std::is_floating_point_v<T> && in.getloc() != std::locale::classic();
  if (!in.good() || (in.flags() & (std::ios::basefield | std::ios::skipws)) != PLAIN || has_own_point) {
    if constexpr (std::is_same_v<T, int>) return std::__input_arithmetic_with_numeric_limits<T>(in, value);
    else return std::__input_arithmetic<T>(in, value);
  }
  auto state = in.rdbuf() == standard_input ? parse(FromFile(in), value) : parse(FromBuffer{*in.rdbuf()}, value);
  if (state) in.setstate(state);
  return in;
}

template <class T> std::ostream &write(std::ostream &out, T value) {
  constexpr auto SPECIAL = std::ios::basefield | std::ios::showpos | std::ios::unitbuf;
  bool is_plain = out.good() && !out.tie() && out.width() == 0 && (out.flags() & SPECIAL) == std::ios::dec;
  if (!is_plain || out.getloc() != std::locale::classic()) {
    if constexpr (std::is_same_v<T, int>) return out.__put_num_integer_promote(value);
    else return out.__put_num(value);
  }
  char digits[24];
  std::streamsize count = std::to_chars(digits, std::end(digits), value).ptr - digits;
  if (out.rdbuf()->sputn(digits, count) != count) out.setstate(std::ios::badbit);
  return out;
}
} // namespace

#define READS(T, letter) \
  extern "C" std::istream &_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEErsER##letter(std::istream &in, T &value) { return read(in, value); }
#define WRITES(T, letter) \
  extern "C" std::ostream &_ZNSt3__213basic_ostreamIcNS_11char_traitsIcEEElsE##letter(std::ostream &out, T value) { return write(out, value); }

READS(int, i)
READS(unsigned, j)
READS(long, l)
READS(unsigned long, m)
READS(long long, x)
READS(unsigned long long, y)
READS(float, f)
READS(double, d)
READS(long double, e)
WRITES(int, i)
WRITES(long long, x)

#define IGNORE(prefix) prefix##_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEE6ignoreEli
extern "C" std::istream &IGNORE(__real_)(std::istream &, std::streamsize, int);

// The count has 32 bits here, so the LLONG_MAX of "skip the whole line" arrives as -1.
extern "C" std::istream &IGNORE(__wrap_)(std::istream &in, std::streamsize count, int delimiter) {
  bool is_unlimited = count == -1 && delimiter != EOF;
  return IGNORE(__real_)(in, is_unlimited ? std::numeric_limits<std::streamsize>::max() : count, delimiter);
}

#pragma once

#include <cosmith/detail/numbers/double_double.hpp>
#include <cosmith/detail/support/containers.hpp>
#include <cosmith/detail/support/source_line.hpp>

// What an error shows beside its message. A compiler can be made to print it as template arguments.

namespace cosmith::detail {

/// Clang prints such an argument as text only if it ends with its one zero, and cuts it short after this.
inline constexpr int longest_phrase = COSMITH_CLANG ? 35 : 255;

template <int Size>
struct phrase {
  char text[unsigned{Size}];
};

struct report {
  char text[256]{};
  int size = 0;

  constexpr void put(char c) {
    text[size] = c;
    ++size;
  }

  constexpr void put_text(const char* words) {
    for (; *words != 0; ++words) put(*words);
  }

  constexpr void put_integer(i64 n) {
    if (n < 0) put('-');
    put_digits(n);
  }

  /// With so many significant digits, less the zeros at the end.
  constexpr void put_real(double x, int digits) {
    if (x != x) return put_text("terms that cancel");
    if (x < 0) put('-');
    if (x == 0) return put('0');
    double_double mantissa{magnitude(x), 0};
    int exponent = 0;
    for (; mantissa.hi >= 10; ++exponent) mantissa = mantissa / from_integer(10);
    for (; mantissa.hi < 1; --exponent) mantissa = mantissa * from_integer(10);
    const bool is_plain = exponent >= -3 && exponent < digits;
    int decimals = digits - 1 - (is_plain ? exponent : 0);
    for (int i = 1; i < digits; ++i) mantissa = mantissa * from_integer(10);
    i64 scaled = static_cast<i64>(mantissa.hi + mantissa.lo + power_of_two(-1)), unit = 1;
    for (; decimals > 0 && scaled % 10 == 0; --decimals) scaled /= 10;
    for (int i = 0; i < decimals; ++i) unit *= 10;
    put_integer(scaled / unit);
    if (decimals > 0) put('.');
    for (unit /= 10; unit > 0; unit /= 10) put_integer(scaled / unit % 10);
    if (is_plain) return;
    put('e');
    put_integer(exponent);
  }

  /// As `file.cpp:12`, if it is known.
  constexpr void put_place(const source_line& where) {
    if (where.line == 0) return;
    constexpr int longest_name = 100;
    const char *name = where.file, *end = name;
    for (; *end != 0; ++end)
      if (*end == '/' || *end == '\\') name = end + 1;
    put_text(end - name > longest_name ? end - longest_name : name);
    put(':');
    put_integer(where.line);
  }

  /// It is cut after a mark, or else at a space.
  constexpr interval phrase_at(int index) const {
    int first = index == 0 ? 0 : phrase_at(index - 1).last;
    if (text[first] == ' ') ++first;
    if (size - first <= longest_phrase) return {first, size};
    int space = 0;
    for (int last = first + longest_phrase; last > first; --last) {
      if (text[last] != ' ') continue;
      if (text[last - 1] == ':' || text[last - 1] == ';') return {first, last};
      space = larger(space, last);
    }
    return {first, space != 0 ? space : first + longest_phrase};
  }

  constexpr int phrases() const {
    int count = 0;
    while (phrase_at(count).size() > 0) ++count;
    return count;
  }

 private:
  /// Without the sign, since -2^63 has no negative.
  constexpr void put_digits(i64 n) {
    if (n / 10 != 0) put_digits(n / 10);
    put(static_cast<char>('0' + magnitude(n % 10)));
  }
};

/// Templates take this, and not the report, on which GCC 12 crashes.
using reporter = report (*)();

template <reporter Describe, int Index>
constexpr auto phrase_of() {
  constexpr report whole = Describe();
  constexpr interval part = whole.phrase_at(Index);
  phrase<part.size() + 1> words{};
  for (int i = 0; i < part.size(); ++i) words.text[i] = whole.text[part.first + i];
  words.text[part.size()] = 0;
  return words;
}

/// Its `type` is `Into<First, phrases...>`.
template <template <auto...> class Into, auto First, reporter Describe,
          class Indices = std::make_integer_sequence<int, Describe().phrases()>>
struct showing;

template <template <auto...> class Into, auto First, reporter Describe, int... Index>
struct showing<Into, First, Describe, std::integer_sequence<int, Index...>> {
  using type = Into<First, phrase_of<Describe, Index>()...>;
};

}  // namespace cosmith::detail

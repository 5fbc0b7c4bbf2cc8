#pragma once

#include <cosmith/detail/formulas/numeric.hpp>

namespace cosmith::detail {

/// Text that can be a template argument, which is how a compiler can be made to print it.
struct report {
  char text[96]{};
};

class report_writer {
 public:
  report written;

  constexpr void put(char c) {
    written.text[size_] = c;
    ++size_;
  }

  constexpr void put_text(const char* words) {
    for (; *words != 0; ++words) put(*words);
  }

  constexpr void put_integer(i64 n) {
    if (n >= 10) put_integer(n / 10);
    put(static_cast<char>('0' + n % 10));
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
    put_text(exponent < 0 ? "e-" : "e");
    put_integer(magnitude(exponent));
  }

 private:
  int size_ = 0;
};

template <class A, class B>
constexpr report describe_difference() {
  constexpr int column = lowest_differing_column<A, B>(),
                row = lowest_differing_row<A, B, column, column + 1>();
  report_writer out;
  out.put_text("row ");
  out.put_integer(row);
  out.put_text(", column ");
  out.put_integer(column);
  if constexpr (!A::has_symbols && !B::has_symbols) {
    // Noise from the doubles that the entries are computed in is no part of them.
    const auto cleaned = [](double x) { return magnitude(x) < power_of_two(-50) ? 0 : x; };
    const double a = cleaned(entry_of<A>(row, column)), b = cleaned(entry_of<B>(row, column));
    const int digits = magnitude(a - b) > magnitude(a) * power_of_two(-24) ? 9 : 15;
    out.put_text(": ");
    out.put_real(a, digits);
    out.put_text(" against ");
    out.put_real(b, digits);
  }
  return out.written;
}

template <report Where>
constexpr bool differs_at() {
  return false;
}

template <report Where>
struct first_difference_is {
  static_assert(differs_at<Where>(),
                "cosmith: the two formulas differ, first at the row and column shown; mend that entry");
  static constexpr bool passes = true;
};

}  // namespace cosmith::detail

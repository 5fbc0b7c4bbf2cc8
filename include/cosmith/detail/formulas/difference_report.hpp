#pragma once

#include <cosmith/detail/formulas/numeric.hpp>
#include <cosmith/detail/transforms/report.hpp>

namespace cosmith::detail {

/// One place in two matrices, and what each has there.
template <class A, class B>
constexpr void put_entries(report& out, int row, int column) {
  out.put_text("row ");
  out.put_integer(row);
  out.put_text(", column ");
  out.put_integer(column);
  if constexpr (!A::has_symbols && !B::has_symbols) {
    // Noise from the doubles that the entries are computed in is no part of them.
    const auto cleaned = [](double x) { return magnitude(x) < power_of_two(-50) ? 0 : x; };
    const double a = cleaned(entry_of<A>(row, column)), b = cleaned(entry_of<B>(row, column));
    const auto differ_in = [&](int bits) { return magnitude(a - b) > magnitude(a) * power_of_two(-bits); };
    const int digits = differ_in(24) ? 9 : differ_in(44) ? 15 : 17;
    out.put_text(": ");
    out.put_real(a, digits);
    out.put_text(" against ");
    out.put_real(b, digits);
  }
}

template <class A, class B>
constexpr report describe_first_difference() {
  constexpr int column = lowest_differing_column<A, B>();
  report out;
  put_entries<A, B>(out, lowest_differing_row<A, B, column, column + 1>(), column);
  return out;
}

}  // namespace cosmith::detail

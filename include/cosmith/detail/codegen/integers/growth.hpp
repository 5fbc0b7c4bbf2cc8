#pragma once

#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/numbers/double_double.hpp>
#include <cosmith/detail/runtime/formats/block_floating.hpp>

namespace cosmith::detail {

/// A machine for `interpret` whose values are bounds on magnitudes, for inputs of at most 1.
struct bounding_machine {
  using value_type = double;
  double largest_value = 1;
  double largest_result = 0;

  static constexpr double unspecified() { return 0; }
  static constexpr void load(const location& /*where*/, double* to, int /*count*/) { *to = 1; }
  constexpr void store(const location& /*where*/, const double* from, int /*count*/) {
    largest_result = larger(largest_result, *from);
  }

  constexpr void add(double* to, const double* a, const double* b, int /*count*/) {
    *to = *a + *b;
    if (*to > largest_value) largest_value = *to;
  }
  constexpr void subtract(double* to, const double* a, const double* b, int count) { add(to, a, b, count); }
  static constexpr void multiply(double* to, const double* a, const double* c, int /*step*/, int /*count*/) {
    *to = *c < 0 ? -*c * *a : *c * *a;
  }
  static constexpr void negate(double* to, const double* a, int /*count*/) { *to = *a; }
};

/// For a scalar block whose constants do not change with its outer loop.
constexpr growth growth_of(const block& b, const double* table) {
  bounding_machine bounds;
  interpret(b, table, bounds, 0, b.loops[0].trips() * b.loops[1].trips());
  // A little more than rounding can add.
  const auto bits = [](double bound) {
    return larger(0, binary_exponent(bound * (1 + power_of_two(-10))) + 1);
  };
  return {bits(bounds.largest_value), bits(bounds.largest_result)};
}

}  // namespace cosmith::detail

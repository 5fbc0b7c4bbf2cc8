#pragma once

#include <cosmith/detail/transforms/definition.hpp>

// A codec wants `half_mdct` and `half_imdct` at each of its sizes. Both are the DST-4 between factors that
// alternate, so one body of code can serve either direction at any scale, with those factors in constants
// that the call brings.

namespace cosmith::detail {

/// The factors are the values of the body's window. The even inputs have none.
enum class end_factor : unsigned char { odd_inputs, even_outputs, odd_outputs };

inline constexpr int end_factor_count = 3;

/// A shared body cannot work in its output, as a kernel that may not fill the stack must on small cores.
constexpr bool can_share_body(const spec& s) {
  constexpr int longest_apart = 64;  // these are small, and some are matrices
  return reduction_of(s) == reduction::half_mdct && s.method == method::automatic && s.keep == 0 &&
         !s.fixed_point && !s.reproducible && s.n > longest_apart && largest_prime_factor(s.n) <= 5 &&
         may_fill_stack(s);
}

constexpr spec shared_body(const spec& s) { return {.kind = s.kind, .n = s.n, .has_open_ends = true}; }

/// With time reversed, the DCT-4 is the DST-4 with its odd bins negated.
template <class Ring>
constexpr void fill_end_factors(Ring& ring, const spec& s, typename Ring::value_type* factors) {
  const surd norm = define_gain(s);
  const auto gain =
      ring.multiply(ring.root(norm.p, norm.q), ring.ratio(s.scale_numerator, s.scale_denominator));
  factors[static_cast<int>(end_factor::odd_inputs)] = ring.ratio(s.inverse ? -1 : 1, 1);
  factors[static_cast<int>(end_factor::even_outputs)] = ring.negate(gain);
  factors[static_cast<int>(end_factor::odd_outputs)] = s.inverse ? ring.negate(gain) : gain;
}

}  // namespace cosmith::detail

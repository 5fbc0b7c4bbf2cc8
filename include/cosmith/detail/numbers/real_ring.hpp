#pragma once

#include <cosmith/detail/numbers/trigonometry.hpp>

namespace cosmith::detail {

/// Gives constants their numeric values. `prime_field` has the same interface and gives their exact images.
class real_ring {
 public:
  using value_type = double_double;

  static constexpr value_type ratio(i64 p, i64 q) { return from_integer(p) / from_integer(q); }
  static constexpr value_type root(i64 p, i64 q) { return square_root(ratio(p, q)); }
  static constexpr value_type literal(const double_double& x) { return x; }
  static constexpr value_type slope(i64 /*name*/, const double_double& x) { return x; }
  static constexpr value_type symbol(i64 /*seed*/) { return {}; }  // Refused before it gets here.
  static constexpr value_type cosine(i64 p, i64 q) { return cos_pi(p, q); }
  static constexpr value_type negate(const value_type& a) { return {-a.hi, -a.lo}; }
  static constexpr value_type add(const value_type& a, const value_type& b) { return a + b; }
  static constexpr value_type multiply(const value_type& a, const value_type& b) { return a * b; }
  static constexpr value_type divide(const value_type& a, const value_type& b) { return a / b; }

  /// The same as `cosine`, for a q that will be asked for often.
  constexpr value_type wave(i64 p, i64 q) {
    for (int i = 0; i < wheel_count_; ++i)
      if (wheels_[i].q % q == 0) return wheels_[i].cos_pi(p * (wheels_[i].q / q));
    if (wheel_count_ == max_wheels || q > cosine_wheel::largest_denominator) return cosine(p, q);
    wheels_[wheel_count_].build(q);
    ++wheel_count_;
    return wheels_[wheel_count_ - 1].cos_pi(p);
  }

 private:
  static constexpr int max_wheels = 8;
  cosine_wheel wheels_[max_wheels]{};
  int wheel_count_ = 0;
};

}  // namespace cosmith::detail

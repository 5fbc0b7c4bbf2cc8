#pragma once

#include <cosmith/detail/numbers/fields/prime_field.hpp>

namespace cosmith::detail {

/// The field of p² elements, in which every integer has a square root. It has the interface of `prime_field`.
class extended_field {
 public:
  using value_type = surd_residue;

  constexpr explicit extended_field(const prime_field& base) : f_(base) {}

  constexpr value_type ratio(i64 p, i64 q) const { return {q == 1 ? f_.integer(p) : f_.ratio(p, q), 0}; }
  constexpr value_type root(i64 p, i64 q) const {
    return q == 1 ? f_.integer_root(p) : divide(f_.integer_root(p), f_.integer_root(q));
  }
  constexpr value_type literal(const double_double& x) const { return {f_.literal(x), 0}; }
  constexpr value_type cosine(i64 p, i64 q) const { return {f_.cosine(p, q), 0}; }
  constexpr value_type wave(i64 p, i64 q) const { return cosine(p, q); }
  constexpr value_type symbol(i64 seed) const { return {f_.symbol(seed), 0}; }
  constexpr value_type slope(i64 name, const double_double& value) const {
    return {f_.slope(name, value), 0};
  }

  constexpr value_type negate(const value_type& a) const { return {f_.negate(a.whole), f_.negate(a.root)}; }
  constexpr value_type add(const value_type& a, const value_type& b) const {
    return {(a.whole + b.whole) % f_.prime(), (a.root + b.root) % f_.prime()};
  }
  constexpr value_type multiply(const value_type& a, const value_type& b) const { return f_.multiply(a, b); }

  constexpr value_type divide(const value_type& a, const value_type& b) const {
    const value_type conjugate{b.whole, f_.negate(b.root)};
    return multiply(multiply(a, conjugate), {f_.divide(1, multiply(b, conjugate).whole), 0});
  }

 private:
  const prime_field& f_;
};

}  // namespace cosmith::detail

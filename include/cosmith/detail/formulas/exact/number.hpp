#pragma once

#include <cosmith/detail/formulas/exact/expression.hpp>

namespace cosmith::exact {

/// A real number kept as an expression, never rounded. Integers convert to it, and so do multiples of 2^-16.
class number {
 public:
  constexpr number() : expression_{} {}
  template <detail::plain_number T>
  constexpr number(const T& plain_value)  // NOLINT(*-explicit-*)
      : expression_(detail::intended_number(+plain_value)) {}
  constexpr explicit number(const detail::expression& e) : expression_(e) {}

  constexpr const detail::expression& expression() const { return expression_; }

  friend constexpr number operator+(const number& a, const number& b) {
    return a.join(detail::term_kind::sum, b);
  }
  friend constexpr number operator*(const number& a, const number& b) {
    return a.join(detail::term_kind::product, b);
  }
  friend constexpr number operator/(const number& a, const number& b) {
    return a.join(detail::term_kind::quotient, b);
  }
  friend constexpr number operator-(const number& a) { return a * -1; }
  friend constexpr number operator-(const number& a, const number& b) { return a + -b; }

  constexpr number& operator+=(const number& b) { return *this = *this + b; }
  constexpr number& operator-=(const number& b) { return *this = *this - b; }
  constexpr number& operator*=(const number& b) { return *this = *this * b; }
  constexpr number& operator/=(const number& b) { return *this = *this / b; }

 private:
  constexpr number join(detail::term_kind kind, const number& b) const {
    return number(detail::joined(expression_, b.expression_, kind));
  }

  detail::expression expression_;
};

/// p/q
constexpr number ratio(detail::argument p, detail::argument q = 1) {
  return number(from_ratio(p, q, [](auto a, auto b) { return fraction_of(detail::term_kind::ratio, a, b); }));
}

/// cos(πp/q)
constexpr number cos_pi(detail::argument p, detail::argument q = 1) {
  return number(from_ratio(p, q, [](auto a, auto b) { return detail::trigonometric(a, b, false); }));
}

/// sin(πp/q)
constexpr number sin_pi(detail::argument p, detail::argument q = 1) {
  return number(from_ratio(p, q, [](auto a, auto b) { return detail::trigonometric(a, b, true); }));
}

/// √(p/q)
constexpr number sqrt(detail::argument p, detail::argument q = 1) {
  return number(from_ratio(p, q, [](auto a, auto b) {
    const bool negative = a != 0 && b != 0 && (a < 0) != (b < 0);
    return negative ? faulty(detail::fault::negative_root) : fraction_of(detail::term_kind::root, a, b);
  }));
}

/// Stands for any value, so that an identity holds for all of them. Equal indices name the same one.
constexpr number symbol(detail::argument i) {
  const bool is_index = i.is_exact && i.shift == 0;
  return number(is_index ? single(detail::term_kind::symbol, i.whole, 1)
                         : faulty(detail::fault::inexact_number));
}

struct complex {
  number re{};  // NOLINT(*-redundant-member-init): lets users leave a part out without a warning
  number im{};  // NOLINT(*-redundant-member-init)

  friend constexpr complex operator+(const complex& a, const complex& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend constexpr complex operator-(const complex& a, const complex& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend constexpr complex operator-(const complex& a) { return {-a.re, -a.im}; }
  friend constexpr complex operator*(const complex& a, const complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend constexpr complex operator/(const complex& a, const complex& b) {
    return a * complex{b.re, -b.im} / (b.re * b.re + b.im * b.im);
  }

  friend constexpr complex operator+(const complex& a, const number& b) { return {a.re + b, a.im}; }
  friend constexpr complex operator-(const complex& a, const number& b) { return {a.re - b, a.im}; }
  friend constexpr complex operator*(const complex& a, const number& b) { return {a.re * b, a.im * b}; }
  friend constexpr complex operator/(const complex& a, const number& b) { return {a.re / b, a.im / b}; }
  friend constexpr complex operator+(const number& a, const complex& b) { return b + a; }
  friend constexpr complex operator-(const number& a, const complex& b) { return -b + a; }
  friend constexpr complex operator*(const number& a, const complex& b) { return b * a; }
  friend constexpr complex operator/(const number& a, const complex& b) { return complex{a} / b; }
};

/// e^(iπp/q)
constexpr complex exp_i_pi(detail::argument p, detail::argument q = 1) {
  return {cos_pi(p, q), sin_pi(p, q)};
}

}  // namespace cosmith::exact

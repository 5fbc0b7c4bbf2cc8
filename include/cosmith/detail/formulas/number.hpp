#pragma once

#include <cosmith/detail/constants/terms.hpp>
#include <cosmith/detail/numbers/prime_field.hpp>
#include <cosmith/detail/spec/faults.hpp>

namespace cosmith {
namespace detail {

/// One step of an expression in postfix order. Negation is a product with -1.
struct token {
  term_kind kind;
  i64 p;
  i64 q;
};

struct expression {
  static constexpr int max_tokens = 513;

  bounded_vector<token, max_tokens> tokens;
  detail::fault fault = detail::fault::none;

  /// The residue in a `prime_field`, or the term in a `term_pool`. Sets `*divides_by_zero` if it does.
  template <class Ring>
  constexpr auto value_in(Ring& ring, bool* divides_by_zero = nullptr) const {
    const auto leaf = [&](const token& t) {
      return t.kind == term_kind::cosine ? ring.cosine(t.p, t.q)
             : t.kind == term_kind::root ? ring.root(t.p, t.q)
                                         : ring.ratio(t.p, t.q);
    };
    if (tokens.size == 1) return leaf(tokens.at[0]);
    decltype(leaf({})) stack[max_tokens / 2 + 1]{};
    int depth = 0;
    for (const token& t : tokens) {
      if (t.kind < term_kind::product) {
        stack[depth++] = leaf(t);
        continue;
      }
      const auto b = stack[--depth], a = stack[depth - 1];
      if (t.kind == term_kind::quotient && b == 0 && divides_by_zero != nullptr) *divides_by_zero = true;
      stack[depth - 1] = t.kind == term_kind::sum       ? ring.add(a, b)
                         : t.kind == term_kind::product ? ring.multiply(a, b)
                                                        : ring.divide(a, b);
    }
    return stack[0];
  }
};

constexpr expression faulty(fault cause) { return {{{{term_kind::ratio, 0, 1}}, 1}, cause}; }
constexpr expression single(term_kind kind, i64 p, i64 q) { return {{{{kind, p, q}}, 1}}; }

constexpr expression joined(expression a, const expression& b, term_kind kind) {
  if (a.fault != fault::none || b.fault != fault::none) return faulty(first_of(a.fault, b.fault));
  if (a.tokens.size + b.tokens.size >= expression::max_tokens) return faulty(fault::number_too_long);
  for (const token& t : b.tokens) a.tokens.push(t);
  a.tokens.push({kind, 0, 0});
  return a;
}

/// -2^63 has no negative, so it enters as a product.
constexpr expression whole_number(term_kind kind, i64 n) {
  if (n != INT64_MIN) return single(kind, kind == term_kind::root ? magnitude(n) : n, 1);
  return joined(whole_number(kind, n / 2), single(kind, 2, 1), term_kind::product);
}

constexpr expression fraction_of(term_kind kind, i64 p, i64 q) {
  if (q == 0) return faulty(fault::zero_denominator);
  if (p == INT64_MIN || q == INT64_MIN)
    return joined(whole_number(kind, p), whole_number(kind, q), term_kind::quotient);
  return kind == term_kind::root ? single(kind, magnitude(p), magnitude(q)) : single(kind, p, q);
}

/// cos(πp/q), or sin(πp/q) = cos(π(2p - q)/2q).
constexpr expression trigonometric(i64 p, i64 q, bool sine) {
  if (q == 0) return faulty(fault::zero_denominator);
  while (p % 2 == 0 && q % 2 == 0) p /= 2, q /= 2;
  if (q == INT64_MIN) return faulty(fault::no_field);
  const i64 common = gcd(magnitude(q), p % magnitude(q)), bottom = magnitude(q) / common;
  if (bottom > field_needs::max_order / 4) return faulty(fault::no_field);
  const i64 top = p / common % (2 * bottom) * (q < 0 ? -1 : 1);
  return sine ? single(term_kind::cosine, 2 * top - bottom, 2 * bottom)
              : single(term_kind::cosine, top, bottom);
}

}  // namespace detail

namespace exact {

/// A real number kept as an expression, never rounded. Integers convert to it; floating-point numbers do not.
class number {
 public:
  constexpr number() : number(0) {}
  // NOLINTNEXTLINE(*-explicit-*)
  constexpr number(std::int64_t n) : expression_(detail::whole_number(detail::term_kind::ratio, n)) {}
  template <class Real>
    requires std::is_floating_point_v<Real>
  number(Real) = delete;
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
constexpr number ratio(std::int64_t p, std::int64_t q = 1) {
  return number(detail::fraction_of(detail::term_kind::ratio, p, q));
}

/// cos(πp/q)
constexpr number cos_pi(std::int64_t p, std::int64_t q = 1) {
  return number(detail::trigonometric(p, q, false));
}

/// sin(πp/q)
constexpr number sin_pi(std::int64_t p, std::int64_t q = 1) {
  return number(detail::trigonometric(p, q, true));
}

/// √(p/q)
constexpr number sqrt(std::int64_t p, std::int64_t q = 1) {
  const bool negative = p != 0 && q != 0 && (p < 0) != (q < 0);
  return number(negative ? detail::faulty(detail::fault::negative_root)
                         : detail::fraction_of(detail::term_kind::root, p, q));
}

}  // namespace exact
}  // namespace cosmith

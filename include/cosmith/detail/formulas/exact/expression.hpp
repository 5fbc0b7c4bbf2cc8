#pragma once

#include <concepts>
#include <cosmith/detail/numbers/terms/terms.hpp>
#include <cosmith/detail/transforms/faults.hpp>

// An expression with no tokens is zero.

namespace cosmith::detail {

/// One step of an expression in postfix order. Negation is a product with -1.
struct token {
  term_kind kind;
  i64 p;
  i64 q;
  i64 name;  ///< of a slope
};

struct expression {
  static constexpr int max_tokens = 513;

  token tokens[max_tokens];
  int size;
  detail::fault fault;

  /// Its value in a Ring, as for `evaluator`. Sets `*divides_by_zero` if it does.
  template <class Ring>
  constexpr auto value_in(Ring& ring, bool* divides_by_zero = nullptr) const {
    using value = typename Ring::value_type;
    if (size <= 1) return size == 0 ? value{} : leaf_in(ring, tokens[0]);
    value stack[max_tokens / 2 + 1]{};
    value* top = stack;
    for (const token* t = tokens; t != tokens + size; ++t) {
      if (t->kind < term_kind::product) {
        *top = leaf_in(ring, *t);
        ++top;
        continue;
      }
      --top;
      value& a = top[-1];
      if constexpr (std::equality_comparable<value>) {
        if (t->kind == term_kind::quotient && *top == value{} && divides_by_zero != nullptr)
          *divides_by_zero = true;
      }
      if (t->kind == term_kind::sum)
        a = ring.add(a, *top);
      else
        a = t->kind == term_kind::product ? ring.multiply(a, *top) : ring.divide(a, *top);
    }
    return stack[0];
  }

  constexpr bool is_zero() const {
    return size == 0 || (size == 1 && tokens[0].kind == term_kind::ratio && tokens[0].p == 0);
  }

 private:
  template <class Ring>
  static constexpr typename Ring::value_type leaf_in(Ring& ring, const token& t) {
    if (t.kind == term_kind::cosine) return ring.wave(t.p, t.q);
    if (t.kind == term_kind::ratio) return ring.ratio(t.p, t.q);
    if (t.kind == term_kind::root) return ring.root(t.p, t.q);
    if (t.kind == term_kind::symbol) return ring.symbol(t.p);
    const double_double x{std::bit_cast<double>(t.p), std::bit_cast<double>(t.q)};
    return t.kind == term_kind::literal ? ring.literal(x) : ring.slope(t.name, x);
  }
};

constexpr expression faulty(fault cause) { return {{}, 0, cause}; }
constexpr expression single(term_kind kind, i64 p, i64 q, i64 name = 0) {
  return {{{kind, p, q, name}}, 1, fault::none};
}

constexpr expression single(term_kind kind, const double_double& x, i64 name = 0) {
  return single(kind, std::bit_cast<i64>(x.hi), std::bit_cast<i64>(x.lo), name);
}

constexpr expression joined(expression a, const expression& b, term_kind kind) {
  if (a.fault != fault::none || b.fault != fault::none) return faulty(first_of(a.fault, b.fault));
  const token zero{term_kind::ratio, 0, 1, 0};
  if (kind == term_kind::sum && (a.size == 0 || b.size == 0)) return a.size == 0 ? b : a;
  const int left = a.size == 0 ? 1 : a.size, right = b.size == 0 ? 1 : b.size;
  if (left + right >= expression::max_tokens) return faulty(fault::number_too_long);
  if (a.size == 0) a.tokens[0] = zero;
  for (int i = 0; i < right; ++i) a.tokens[left + i] = b.size == 0 ? zero : b.tokens[i];
  a.tokens[left + right] = {kind, 0, 0, 0};
  a.size = left + right + 1;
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
  for (; p % 2 == 0 && q % 2 == 0; q /= 2) p /= 2;
  if (q == INT64_MIN) return faulty(fault::no_field);
  const i64 common = gcd(magnitude(q), p % magnitude(q)), bottom = magnitude(q) / common;
  if (bottom > field_needs::max_order / 4) return faulty(fault::no_field);
  const i64 top = p / common % (2 * bottom) * (q < 0 ? -1 : 1);
  return sine ? single(term_kind::cosine, 2 * top - bottom, 2 * bottom)
              : single(term_kind::cosine, top, bottom);
}

}  // namespace cosmith::detail

#pragma once

#include <concepts>
#include <cosmith/detail/numbers/terms/evaluator.hpp>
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

  /// Sets `*divides_by_zero` if it does.
  template <term_ring Ring>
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

// Built-in numbers as expressions. None is ever truncated or wrapped.

/// Floating-point numbers, and whatever converts to an integer: integers, enumerations, integral constants.
template <class T>
concept plain_number = std::is_convertible_v<T, i64>;

/// A built-in number as whole/2^shift, if it is one that counts exactly.
struct argument {
  static constexpr int most_fraction_bits = 16;

  i64 whole = 0;
  int shift = 0;
  bool is_exact = false;

  template <plain_number T>
  constexpr argument(const T& given) {  // NOLINT(*-explicit-*)
    auto x = +given;
    using type = decltype(x);
    if constexpr (std::is_floating_point_v<type>) {
      constexpr type limit = static_cast<type>(u64{1} << 63);
      for (; x > -limit && x < limit && shift <= most_fraction_bits; ++shift) {
        whole = static_cast<i64>(x);
        is_exact = static_cast<type>(whole) == x;
        if (is_exact) return;
        x *= 2;
      }
    } else {
      whole = static_cast<i64>(x);
      is_exact = static_cast<type>(whole) == x && (whole < 0) == (x < type{1} && x != type{0});
    }
  }
};

/// Calls `make(p, q)` with whole numbers in the ratio of the two arguments.
template <class Make>
constexpr expression from_ratio(argument p, argument q, const Make& make) {
  if (!p.is_exact || !q.is_exact) return faulty(fault::inexact_number);
  if (p.shift == q.shift) return make(p.whole, q.whole);
  i64& finer = p.shift < q.shift ? p.whole : q.whole;
  const int shift = magnitude(p.shift - q.shift);
  if (finer > INT64_MAX >> shift || finer < INT64_MIN >> shift) return faulty(fault::inexact_number);
  finer *= i64{1} << shift;
  return make(p.whole, q.whole);
}

/// Exactly the binary number that x is. Integers of any width go in pieces of 32 bits.
template <class T>
constexpr expression binary_number(T x) {
  if constexpr (std::is_floating_point_v<T>) {
    const auto wide = static_cast<long double>(x);
    if (!(magnitude(wide) <= 1e300L)) return faulty(fault::inexact_number);
    const auto high = static_cast<double>(wide),
               low = static_cast<double>(wide - static_cast<long double>(high));
    if (static_cast<long double>(high) + static_cast<long double>(low) != wide)
      return faulty(fault::inexact_number);
    return single(term_kind::literal, {high, low});
  } else {
    if (const argument small_enough(x); small_enough.is_exact)
      return whole_number(term_kind::ratio, small_enough.whole);
    constexpr auto piece = std::common_type_t<T, i64>{1} << 32;
    const auto wide = static_cast<std::common_type_t<T, i64>>(x);
    const expression upper =
        joined(binary_number(wide / piece), whole_number(term_kind::ratio, piece), term_kind::product);
    return joined(upper, binary_number(wide % piece), term_kind::sum);
  }
}

/// A value that someone meant as a real number. A fraction with many bits has most likely been rounded.
template <class T>
constexpr expression intended_number(T x) {
  if constexpr (std::is_floating_point_v<T>) {
    if (const argument dyadic(x); dyadic.is_exact)
      return single(term_kind::ratio, dyadic.whole, i64{1} << dyadic.shift);
    constexpr T always_whole = static_cast<T>(u64{1} << 63);
    if (!(magnitude(x) >= always_whole)) return faulty(fault::inexact_number);
  }
  return binary_number(x);
}

}  // namespace cosmith::detail

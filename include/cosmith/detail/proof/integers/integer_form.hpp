#pragma once

#include <cosmith/detail/numbers/checked.hpp>
#include <cosmith/detail/numbers/fields/modular.hpp>
#include <cosmith/detail/proof/integers/affine_network.hpp>

namespace cosmith::detail {

/// Σ times·value + constant, over the values of a network, in exact integers. A term may be zero.
class integer_form {
 public:
  constexpr explicit integer_form(int value_count) : places_(value_count) {}

  /// Otherwise a number has outgrown 64 bits, and nothing else here has a meaning.
  constexpr bool is_exact() const { return !arithmetic_.has_overflowed; }

  constexpr sublist<multiple> terms() const { return {terms_.begin(), terms_.end()}; }
  constexpr int size() const { return terms_.size; }
  constexpr i64 constant() const { return constant_; }

  /// sum += a·b. It leaves out -2^63, so that every number has a negative.
  constexpr void accumulate(i64& sum, i64 a, i64 b) {
    sum = arithmetic_.add(sum, arithmetic_.multiply(a, b));
    if (sum == INT64_MIN) arithmetic_.has_overflowed = true;
  }

  /// Adds factor·(Σ more + offset).
  constexpr void add(const sublist<multiple>& more, i64 offset, i64 factor) {
    for (const multiple* term = more.first; term != more.last; ++term) {
      int& place = places_.at[term->value];
      if (place == 0) place = 1 + terms_.push({term->value, 0});
      accumulate(terms_.at[place - 1].times, term->times, factor);
    }
    accumulate(constant_, offset, factor);
  }

  /// The greatest divisor of `n` and of the terms. With no terms, an `n` of 0 gives 0.
  constexpr i64 common_divisor(i64 n) const {
    for (const multiple* term = terms_.begin(); term != terms_.end() && n != 1; ++term)
      n = gcd(term->times, n);
    return n;
  }

  constexpr bool is_zero() const { return constant_ == 0 && common_divisor(0) == 0; }

  /// By a divisor of the terms. The constant is rounded down.
  constexpr void divide(i64 divisor) {
    if (divisor == 1) return;
    for (multiple& term : terms_) term.times /= divisor;
    constant_ = divide_down(constant_, divisor);
  }

  /// Of the terms. It stays the same if all are negated, or if any changes by a multiple of a modulus that is
  /// not 0.
  constexpr u64 fingerprint(i64 modulus) const {
    u64 plain = 0, negated = 0;
    for (const multiple& term : terms_) {
      const u64 weight = scrambled_bits(static_cast<u64>(term.value) + 1);
      plain += weight * static_cast<u64>(modulus == 0 ? term.times : modulo(term.times, modulus));
      negated += weight * static_cast<u64>(modulus == 0 ? -term.times : modulo(-term.times, modulus));
    }
    return smaller(plain, negated);
  }

 private:
  heap_array<int> places_;  ///< of each value in `terms_`, plus 1
  list<multiple> terms_;
  i64 constant_ = 0;
  checked_arithmetic arithmetic_;
};

}  // namespace cosmith::detail

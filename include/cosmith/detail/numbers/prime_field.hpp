#pragma once

#include <cosmith/detail/numbers/field_needs.hpp>

namespace cosmith::detail {

/// The integers modulo a prime p ≡ 1 (mod order), between 2^61 and 2^62. Sending e^(2πi/order) to a root of
/// unity of this field preserves sums and products, so every true identity between constants holds in it.
class prime_field {
 public:
  using value_type = u64;

  /// Each `variant` has a different prime.
  constexpr explicit prime_field(const field_needs& needs, int variant = 0)
      : needs_(needs.settled()), prime_(find_prime(variant)) {
    tabulate_powers(find_root_of_unity());
    for (int i = 0; i < needs_.radicands.size; ++i)
      radicand_roots_[i] = find_square_root(needs_.radicands.at[i]);
  }

  constexpr u64 prime() const { return prime_; }
  constexpr u64 integer(i64 n) const { return static_cast<u64>(modulo(n, static_cast<i64>(prime_))); }
  constexpr u64 negate(u64 a) const { return a == 0 ? 0 : prime_ - a; }
  constexpr u64 add(u64 a, u64 b) const { return (a + b) % prime_; }
  constexpr u64 subtract(u64 a, u64 b) const { return (a + prime_ - b) % prime_; }
  constexpr u64 multiply(u64 a, u64 b) const { return multiply_mod(a, b, prime_); }
  constexpr u64 divide(u64 a, u64 b) const { return multiply_mod(a, inverse_mod(b, prime_), prime_); }
  constexpr u64 power(u64 a, i64 exponent) const { return power_mod(a, static_cast<u64>(exponent), prime_); }
  constexpr u64 ratio(i64 p, i64 q) const { return divide(integer(p), integer(q)); }
  constexpr u64 root(i64 p, i64 q) const { return divide(integer_root(p), integer_root(q)); }

  /// The very number that the two doubles add up to.
  constexpr u64 literal(const double_double& x) const { return add(dyadic(x.hi), dyadic(x.lo)); }

  /// cos(πp/q)
  constexpr u64 cosine(i64 p, i64 q) const {
    const i64 exponent = (p < 0 ? -p : p) % (2 * q) * (needs_.order / (2 * q)),
              opposite = (needs_.order - exponent) % needs_.order;
    const u64 twice = (root_of_unity(exponent) + root_of_unity(opposite)) % prime_;
    return (twice + twice % 2 * prime_) / 2;
  }
  constexpr u64 wave(i64 p, i64 q) const { return cosine(p, q); }

  /// Writes base^i + bias for i from `first` to `last`.
  constexpr void fill_powers(u64 base, int first, int last, u64 bias, u64* out) const {
    u64 value = power(base, first);
    for (int i = 0; i < last - first; ++i) {
      out[i] = value + bias;
      value = multiply_mod(value, base, prime_);
    }
  }

  /// A residue that bears no relation to any constant, a different one for each seed.
  constexpr u64 arbitrary(int seed) const {
    return power(0x6a09e667f3bcc908 % prime_ + static_cast<u64>(seed), 65537);
  }

 private:
  static constexpr int digit_bits = 7;
  static constexpr int digit_values = 1 << digit_bits;

  constexpr u64 find_prime(int variant) const {
    const auto order = static_cast<u64>(needs_.order);
    // Far from powers of two and of ten, which users' numerators are likely to be close to.
    for (u64 p = 0x3243f6a8885a308d / order * order + 1;; p -= order) {
      bool has_roots = true;
      for (const i64 n : needs_.radicands)
        has_roots = has_roots && (needs_.order % n == 0 || jacobi_symbol(static_cast<u64>(n), p) == 1);
      if (!has_roots || !is_prime(p)) continue;
      if (variant == 0) return p;
      --variant;
    }
  }

  constexpr u64 find_root_of_unity() const {
    const bounded_vector<i64, 16> factors = needs_.order_factors();
    for (u64 base = 2;; ++base) {
      const u64 candidate = power(base, static_cast<i64>(prime_ - 1) / needs_.order);
      bool primitive = true;
      for (const i64 factor : factors) primitive = primitive && power(candidate, needs_.order / factor) != 1;
      if (primitive) return candidate;
    }
  }

  constexpr void tabulate_powers(u64 base) {
    for (i64 digit = 0, rest = needs_.order; rest != 0; ++digit, rest >>= digit_bits) {
      u64* row = powers_[digit];
      row[0] = 1;
      for (int i = 1; i < digit_values && i <= rest; ++i) row[i] = multiply_mod(row[i - 1], base, prime_);
      base = power(base, digit_values);
    }
  }

  constexpr u64 root_of_unity(i64 exponent) const {
    u64 result = powers_[0][exponent % digit_values];
    for (int digit = 1; exponent >> digit * digit_bits != 0; ++digit)
      result = multiply_mod(result, powers_[digit][(exponent >> digit * digit_bits) % digit_values], prime_);
    return result;
  }

  constexpr u64 find_square_root(i64 n) const {
    if (needs_.order % n != 0) return square_root_mod(integer(n), prime_);
    if (n == 2) return multiply(2, cosine(1, 4));
    // Gauss: the sum of e^(2πi j²/n) is √n or i√n, so its two parts add up to √n.
    u64 sum = 0;
    for (i64 j = 0; j < n; ++j) sum = add(sum, add(cosine(2 * j * j, n), cosine(4 * j * j - n, 2 * n)));
    return sum;
  }

  constexpr u64 integer_root(i64 n) const {
    u64 result = n == 0 ? 0 : 1;
    for (int i = 0; i < needs_.radicands.size && n > 1; ++i)
      for (; n % needs_.radicands.at[i] == 0; n /= needs_.radicands.at[i])
        result = multiply(result, radicand_roots_[i]);
    return result;
  }

  constexpr u64 dyadic(double x) const {
    const int biased = binary_exponent(x) + 1023, exponent = larger(biased, 1) - 1075;
    const u64 mantissa = std::bit_cast<u64>(x) % (u64{1} << 52) + (biased == 0 ? 0 : u64{1} << 52);
    const u64 value = multiply(mantissa, power(exponent < 0 ? (prime_ + 1) / 2 : 2, magnitude(exponent)));
    return x < 0 ? negate(value) : value;
  }

  field_needs needs_;
  u64 prime_;
  /// powers_[d][i] is the root of unity to the power i·128^d.
  u64 powers_[8][digit_values]{};
  u64 radicand_roots_[field_needs::max_radicands]{};
};

}  // namespace cosmith::detail

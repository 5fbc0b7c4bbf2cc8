#pragma once

#include <concepts>
#include <cosmith/detail/numbers/fields/field_choice.hpp>

namespace cosmith::detail {

/// whole + root·√n, where n is the smallest number that has no square root modulo the prime.
struct surd_residue {
  u64 whole;
  u64 root;

  constexpr bool operator==(const surd_residue&) const = default;
};

/// The integers modulo a prime p ≡ 1 (mod order), between 2^61 and 2^62. Sending e^(2πi/order) to a root of
/// unity of this field preserves sums and products, so every true identity between constants holds in it.
class prime_field {
 public:
  using value_type = u64;

  /// The choice must be feasible. Each of its two `variant`s has a different prime.
  constexpr explicit prime_field(const field_choice& choice, int variant = 0)
      : needs_(choice.needs), prime_(choice.primes[variant]), non_square_(smallest_non_square(prime_)) {
    tabulate_powers(find_root_of_unity(choice));
    const u64 odd_part = (prime_ - 1) >> std::countr_zero(prime_ - 1),
              generator = power_mod(non_square_, odd_part, prime_);
    for (int i = 0; i < needs_.radicands.size; ++i)
      radicand_roots_[i] = find_square_root(needs_.radicands.at[i], generator);
  }

  constexpr u64 prime() const { return prime_; }
  constexpr u64 integer(i64 n) const { return static_cast<u64>(modulo(n, static_cast<i64>(prime_))); }
  constexpr u64 negate(u64 a) const { return a == 0 ? 0 : prime_ - a; }
  constexpr u64 add(u64 a, u64 b) const { return (a + b) % prime_; }
  constexpr u64 subtract(u64 a, u64 b) const { return (a + prime_ - b) % prime_; }
  constexpr u64 multiply(u64 a, u64 b) const { return multiply_mod(a, b, prime_); }
  constexpr u64 divide(u64 a, u64 b) const { return multiply_mod(a, inverse_mod(b, prime_), prime_); }
  constexpr u64 power(u64 a, i64 exponent) const { return power_mod(a, static_cast<u64>(exponent), prime_); }
  constexpr u64 power_of_two(int exponent) const { return power_of_two_mod(exponent, prime_); }
  constexpr u64 ratio(i64 p, i64 q) const { return divide(integer(p), integer(q)); }
  constexpr u64 root(i64 p, i64 q) const { return divide(integer_root(p).whole, integer_root(q).whole); }

  constexpr u64 non_square() const { return non_square_; }

  constexpr surd_residue multiply(const surd_residue& a, const surd_residue& b) const {
    if (a.root == 0 && b.root == 0) return {multiply_mod(a.whole, b.whole, prime_), 0};
    return {add(multiply(a.whole, b.whole), multiply(multiply(a.root, b.root), non_square_)),
            add(multiply(a.whole, b.root), multiply(a.root, b.whole))};
  }

  constexpr surd_residue integer_root(i64 n) const {
    surd_residue result{n == 0 ? 0U : 1U, 0};
    for (int i = 0; i < needs_.radicands.size && n > 1; ++i)
      for (; n % needs_.radicands.at[i] == 0; n /= needs_.radicands.at[i])
        result = multiply(result, radicand_roots_[i]);
    return result;
  }

  /// An unknown, named by `seed`.
  constexpr u64 symbol(i64 seed) const {
    return scrambled_bits(scrambled_bits(static_cast<u64>(seed) + 0x9e3779b97f4a7c15) ^ prime_) % prime_;
  }

  /// The sine of an unknown angle, or its cosine if the name is odd: a point on the circle, from its
  /// half-angle tangent.
  constexpr u64 slope(i64 name, const double_double& /*value*/) const {
    const u64 tangent = symbol(~(name >> 1)), square = multiply(tangent, tangent);
    return divide(name % 2 == 0 ? add(tangent, tangent) : subtract(1, square), add(1, square));
  }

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

  constexpr u64 find_root_of_unity(const field_choice& choice) const {
    for (u64 base = 2;; ++base) {
      const u64 candidate = power(base, static_cast<i64>(prime_ - 1) / needs_.order);
      bool primitive = true;
      for (const i64 factor : choice.order_primes)
        primitive = primitive && power(candidate, needs_.order / factor) != 1;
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

  constexpr surd_residue find_square_root(i64 n, u64 generator) const {
    if (n == 2) return {multiply(2, cosine(1, 4)), 0};
    if (needs_.order % n == 0) return {gauss_root(n), 0};
    const u64 a = integer(n);
    if (a == 0) return {};
    if (jacobi_symbol(a, prime_) == 1) return {square_root_mod(a, prime_, generator), 0};
    return {0, square_root_mod(divide(a, non_square_), prime_, generator)};
  }

  /// For an odd prime n the sum of e^(2πi j²/n) is √n if n ≡ 1 (mod 4), and otherwise i√n.
  constexpr u64 gauss_root(i64 n) const {
    u64 terms[2] = {1, root_of_unity(needs_.order / n)}, half = 0;
    u64 factors[2] = {0, multiply(terms[1], terms[1])};
    for (i64 j = 1; 2 * j < n; ++j) {
      // From j² to (j+1)² is 2j + 1.
      factors[0] = terms[1];
      multiply_each_mod(terms, terms, factors, 1, 2, prime_);
      half = (half + terms[0]) % prime_;
    }
    const u64 sum = add(1, add(half, half));
    return n % 4 == 1 ? sum : multiply(sum, root_of_unity(needs_.order / 4 * 3));
  }

  constexpr u64 dyadic(double x) const {
    const int biased = binary_exponent(x) + 1023, exponent = larger(biased, 1) - 1075;
    const u64 mantissa = std::bit_cast<u64>(x) % (u64{1} << 52) + (biased == 0 ? 0 : u64{1} << 52);
    const u64 value = multiply(mantissa, power_of_two(exponent));
    return x < 0 ? negate(value) : value;
  }

  field_needs needs_;
  u64 prime_;
  u64 non_square_;
  /// powers_[d][i] is the root of unity to the power i·128^d.
  u64 powers_[8][digit_values]{};
  surd_residue radicand_roots_[field_needs::max_radicands]{};
};

/// A type that names a field, so that templates can.
template <class Field>
concept field_source = std::same_as<decltype(Field::value), const prime_field>;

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

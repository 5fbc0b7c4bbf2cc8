#pragma once

#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/containers.hpp>

namespace cosmith::detail {

/// The constants of Rader's convolution: B[f] = Σ β[d]·e^(2πi fd/L)/L, where β[d] = e^(-2πi g^d/p).
/// L is p - 1, or a padded length of at least 2p - 3. One FFT yields either all of B or, when padded, the
/// entries of one parity; the last such result is kept.
template <class Ring>
class rader_spectrum {
  using value = typename Ring::value_type;
  using complex = complex_of<value>;

 public:
  constexpr const complex& at(Ring& ring, int prime, int length, int f) {
    const int halves = length == prime - 1 ? 1 : 2;
    if (prime != prime_ || f % halves != half_) {
      prime_ = prime;
      half_ = f % halves;
      compute(ring, length, length / halves);
    }
    return spectrum_[f / halves];
  }

 private:
  static constexpr int max_count = 256;

  static constexpr complex unit(Ring& ring, i64 turns, i64 q) {
    return {ring.wave(4 * turns, 2 * q), ring.wave(4 * turns - q, 2 * q)};
  }

  static constexpr complex add(Ring& ring, const complex& a, const complex& b) {
    return {ring.add(a.re, b.re), ring.add(a.im, b.im)};
  }

  static constexpr complex multiply(Ring& ring, const complex& a, const complex& b) {
    return {ring.add(ring.multiply(a.re, b.re), ring.negate(ring.multiply(a.im, b.im))),
            ring.add(ring.multiply(a.re, b.im), ring.multiply(a.im, b.re))};
  }

  constexpr void compute(Ring& ring, int length, int count) {
    const value scale = ring.ratio(1, length);
    complex folded[max_count]{};
    for (int d = 0; d < count; ++d) roots_[d] = unit(ring, d, count);
    for (int d = 0, power = 1, g = primitive_root(prime_); d < smaller(length, 2 * prime_ - 3); ++d) {
      // For odd f the second half of the sum changes sign.
      const value weight = half_ == 1 && d >= count ? ring.negate(scale) : scale;
      const complex beta = unit(ring, -power, prime_);
      folded[d % count] =
          add(ring, folded[d % count], {ring.multiply(beta.re, weight), ring.multiply(beta.im, weight)});
      power = power * g % prime_;
    }
    for (int d = 0; d < count && half_ == 1; ++d)
      folded[d] = multiply(ring, folded[d], unit(ring, d, length));
    transform(ring, folded, 1, count, spectrum_);
  }

  /// Cooley-Tukey, decimation in time.
  constexpr void transform(Ring& ring, const complex* x, int stride, int n, complex* y) const {
    if (n == 1) {
      *y = *x;
      return;
    }
    const int radix = smallest_prime_factor(n), m = n / radix;
    for (int j = 0; j < radix; ++j) transform(ring, x + j * stride, stride * radix, m, y + j * m);
    for (int k = 0; k < m; ++k) {
      complex column[32]{};
      for (int j = 0; j < radix; ++j) column[j] = y[k + j * m];
      for (int f = k; f < n; f += m) {
        y[f] = column[0];
        for (int j = 1; j < radix; ++j)
          y[f] = add(ring, y[f], multiply(ring, column[j], roots_[j * f % n * stride]));
      }
    }
  }

  int prime_ = 0;
  int half_ = 0;
  complex roots_[max_count]{};
  complex spectrum_[max_count]{};
};

}  // namespace cosmith::detail

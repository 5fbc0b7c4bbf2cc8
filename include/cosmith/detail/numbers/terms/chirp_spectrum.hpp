#pragma once

#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <cosmith/detail/numbers/real_ring.hpp>
#include <cosmith/detail/numbers/terms/terms.hpp>
#include <cosmith/detail/support/arithmetic.hpp>

// The constants of Bluestein's convolution.

namespace cosmith::detail {

/// A residue with operators.
struct residue {
  u64 value;
  u64 prime;

  constexpr residue operator+(const residue& b) const { return {(value + b.value) % prime, prime}; }
  constexpr residue operator-(const residue& b) const { return {(value + prime - b.value) % prime, prime}; }
  constexpr residue operator*(const residue& b) const { return {multiply_mod(value, b.value, prime), prime}; }
  constexpr residue operator-() const { return {(prime - value) % prime, prime}; }
};

/// Plain doubles, because pairs of them would take the compiler ten times as long.
constexpr double chirp_number(const real_ring& /*ring*/, const double_double& x) { return x.hi; }
constexpr residue chirp_number(const prime_field& field, u64 x) { return {x, field.prime()}; }
constexpr double_double from_chirp_number(double x) { return {x, 0}; }
constexpr u64 from_chirp_number(const residue& x) { return x.value; }

template <class Ring>
using chirp_number_of = std::conditional_t<std::is_same_v<Ring, real_ring>, double, residue>;

/// The FFT of e^(iπd²/n)/length over |d| < n, in passes of constant geometry: each writes the results of a
/// butterfly side by side, so that it can be filled in pieces. `length` is a multiple of 4.
struct chirp_transform {
  int n = 0;  ///< 0 if a plan has no chirp
  int length = 4;

  /// What is left when the fours are taken out goes first.
  constexpr int radix(int pass) const {
    int rest = length;
    while (rest % 4 == 0) rest /= 4;
    return pass == 0 && rest > 1 ? rest : 4;
  }

  constexpr int passes() const { return floor_log2(length / radix(0)) / 2 + 1; }

  /// The passes leave the digits of a frequency in reverse order.
  constexpr int place_of(int frequency) const {
    int place = frequency % radix(0);
    for (int rest = frequency / radix(0), left = length / radix(0); left > 1; left /= 4, rest /= 4)
      place = 4 * place + rest % 4;
    return place;
  }

  /// cos(2πi/length), for i up to length/4.
  template <class Ring, class T>
  constexpr void fill_cosines(Ring& ring, T* out, int first, int last) const {
    for (int i = first; i < last; ++i) *out++ = chirp_number(ring, ring.wave(2 * i, length));
  }

  /// The chirp for d from `first` to `last`, which are at most n.
  template <class Ring, class T>
  constexpr void fill_chirp(Ring& ring, complex_of<T>* out, int first, int last) const {
    const T scale = chirp_number(ring, ring.ratio(1, length));
    for (i64 d = first; d < last; ++d)
      *out++ = {chirp_number(ring, ring.wave(2 * d * d, 2 * n)) * scale,
                chirp_number(ring, ring.wave(2 * d * d - n, 2 * n)) * scale};
  }

  /// Elements `first` to `last` of a pass, which are whole butterflies. Pass 0 reads the chirp.
  template <class T>
  constexpr void fill_pass(int pass, const T* cosines, const complex_of<T>* x, complex_of<T>* out, int first,
                           int last) const {
    if (pass == 0) return fill_first_pass(cosines, x, out, first, last);
    const int quarter = length / 4, done = radix(0) << 2 * (pass - 1);
    complex_of<T> w[4]{};
    for (int j = first / 4; j < last / 4; ++j, out += 4) {
      for (int k = 1; k < 4 && (j % done == 0 || j == first / 4); ++k)
        w[k] = unit(cosines, k * (j - j % done));
      const complex_of<T>&a = x[j], &b = x[j + quarter], &c = x[j + 2 * quarter], &d = x[j + 3 * quarter];
      const T sum_re = a.re + c.re, sum_im = a.im + c.im, gap_re = a.re - c.re, gap_im = a.im - c.im,
              other_sum_re = b.re + d.re, other_sum_im = b.im + d.im, other_gap_re = b.re - d.re,
              other_gap_im = b.im - d.im;
      out[0] = {sum_re + other_sum_re, sum_im + other_sum_im};
      out[1] = times(gap_re + other_gap_im, gap_im - other_gap_re, w[1]);
      out[2] = times(sum_re - other_sum_re, sum_im - other_sum_im, w[2]);
      out[3] = times(gap_re - other_gap_im, gap_im + other_gap_re, w[3]);
    }
  }

 private:
  template <class T>
  static constexpr complex_of<T> times(const T& re, const T& im, const complex_of<T>& w) {
    return {re * w.re - im * w.im, re * w.im + im * w.re};
  }

  /// e^(-2πi·turns/length)
  template <class T>
  constexpr complex_of<T> unit(const T* cosines, int turns) const {
    const int quarter = length / 4, quadrant = turns / quarter % 4;
    const T cosine = cosines[turns % quarter], sine = cosines[quarter - turns % quarter];
    if (quadrant % 2 == 0) return quadrant == 0 ? complex_of<T>{cosine, -sine} : complex_of<T>{-cosine, sine};
    return quadrant == 1 ? complex_of<T>{-sine, -cosine} : complex_of<T>{sine, cosine};
  }

  template <class T>
  constexpr void fill_first_pass(const T* cosines, const complex_of<T>* chirp, complex_of<T>* out, int first,
                                 int last) const {
    const int r = radix(0), groups = length / r;
    for (int i = first; i < last; ++i, ++out) {
      const T zero = cosines[0] - cosines[0];
      *out = {zero, zero};
      for (int index = i / r; index < length; index += groups)
        if (const int d = smaller(index, length - index); d < n)
          *out = *out + times(chirp[d].re, chirp[d].im, unit(cosines, index * (i % r)));
    }
  }
};

/// A plan has at most one.
constexpr chirp_transform chirp_in(const term_pool& pool) {
  for (const term& t : pool.terms)
    if (t.kind == term_kind::chirp_spectrum) return {static_cast<int>(t.p), static_cast<int>(t.q)};
  return {};
}

}  // namespace cosmith::detail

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
};

/// Plain doubles, because pairs of them would take the compiler ten times as long.
constexpr double chirp_number(const real_ring& /*ring*/, const double_double& x) { return x.hi; }
constexpr residue chirp_number(const prime_field& field, u64 x) { return {x, field.prime()}; }
constexpr double_double from_chirp_number(double x) { return {x, 0}; }
constexpr u64 from_chirp_number(const residue& x) { return x.value; }

template <class Ring>
using chirp_number_of = std::conditional_t<std::is_same_v<Ring, real_ring>, double, residue>;

/// e^(-2πi·turns/period), as a + a·b from two short tables. As b is small, its roundings hardly count.
template <class T>
class unit_circle {
 public:
  static constexpr int spokes_for(int period) { return 1 << (ceil_log2(period) + 1) / 2; }

  /// Writes twice that many numbers.
  template <class Ring>
  static constexpr void fill(Ring& ring, int period, complex_of<T>* out) {
    const int spokes = spokes_for(period);
    for (const int step : {1, spokes})
      for (i64 turns = 0; turns < i64{step} * spokes; turns += step)
        *out++ = {chirp_number(ring, ring.add(ring.wave(4 * turns, 2 * period), ring.ratio(-(step == 1), 1))),
                  chirp_number(ring, ring.wave(4 * turns + period, 2 * period))};
  }

  constexpr unit_circle(int period, const complex_of<T>* table)
      : spokes_(spokes_for(period)), fine_(table), coarse_(table + spokes_) {}

  /// For fewer turns than the period.
  constexpr complex_of<T> operator()(int turns) const {
    const complex_of<T> a = coarse_[turns / spokes_], b = fine_[turns % spokes_];
    return {a.re + (a.re * b.re - a.im * b.im), a.im + (a.re * b.im + a.im * b.re)};
  }

 private:
  int spokes_;
  const complex_of<T>* fine_;
  const complex_of<T>* coarse_;
};

/// The place of bin -f, from that of bin f, where there are so many with each odd digit.
constexpr int mirror_place(int place, int length, int with_each_digit) {
  if (place >= with_each_digit) return length + with_each_digit - 1 - place;
  // With its highest bit copied downwards. That is quicker for a compiler than any call.
  int ones = place | place >> 1;
  ones |= ones >> 2;
  ones |= ones >> 4;
  ones |= ones >> 8;
  return place ^ (ones | ones >> 16) >> 1;
}

/// The FFT of the kernel e^(iπd²/n)/length, for |d| < n or as far as the length allows. Its passes have
/// constant geometry: each writes the results of a butterfly side by side, so that it can be filled in
/// pieces. They leave the digits of a frequency in reverse order: an odd one, and then its bits.
///
/// The kernel is even, and so is its spectrum. Of two mirror images, only that in the earlier place is
/// computed.
struct chirp_transform {
  static constexpr int largest_odd_radix = 7;

  int n = 0;  ///< 0 if a plan has no chirp
  int length = 4;

  constexpr int odd_radix() const { return length / (length & -length); }

  /// The odd one, a two if the bits are odd in number, and fours.
  constexpr int radix(int pass) const {
    const int later = pass - (odd_radix() > 1 ? 1 : 0);
    return later < 0 ? odd_radix() : later == 0 && floor_log2(length & -length) % 2 == 1 ? 2 : 4;
  }

  constexpr int passes() const { return (odd_radix() > 1 ? 1 : 0) + (floor_log2(length & -length) + 1) / 2; }

  /// `unit` has the period 2n.
  template <class Ring, class T>
  constexpr void fill_kernel(Ring& ring, const unit_circle<T>& unit, complex_of<T>* out,
                             const interval& wanted) const {
    const T scale = chirp_number(ring, ring.ratio(1, length)), zero = scale - scale,
            minus_scale = zero - scale;
    for (i64 i = wanted.first, last = wanted.last, size = n; i < last; ++i, ++out) {
      const i64 d = 2 * i < length ? i : length - i;
      const complex_of<T> w =
          d < size ? unit(static_cast<int>(d * d % (2 * size))) : complex_of<T>{zero, zero};
      *out = {w.re * scale, w.im * minus_scale};
    }
  }

  /// Each pass is filled in pieces of this many elements, and so reads whole runs of the pieces before it.
  constexpr int piece_size() const { return smaller(length, odd_radix() == 1 ? 8192 : 1024 * odd_radix()); }

  /// One piece of a pass, from all those of the pass before. `unit` has the period `length`.
  template <class T>
  constexpr void fill_pass(int pass, const unit_circle<T>& unit, const complex_of<T>* const* pieces,
                           int piece, complex_of<T>* out) const {
    const int r = radix(pass), size = piece_size();
    butterflies<T> some{unit, piece * size / r, size / r, 1, {}};
    for (int earlier = 0; earlier < pass; ++earlier) some.done *= radix(earlier);
    for (int t = 0, place = some.first; t < r; ++t, place += length / r)
      some.x[t] = pieces[place / size] + place % size;
    if (r == 4) return fill_fours(some, out);
    if (r == 2) return fill_twos(some, out);
    fill_odd(r, some, out);
  }

 private:
  template <class T>
  struct butterflies {
    const unit_circle<T>& unit;
    int first;
    int count;
    int done;  ///< the product of the earlier radices; so many neighbours have the same twiddles
    const complex_of<T>* x[largest_odd_radix];  ///< sample t of butterfly `first` + j is x[t][j]

    constexpr int turns(int j) const { return (first + j) / done * done; }
  };

  template <class T>
  static constexpr complex_of<T> times(const T& re, const T& im, const complex_of<T>& w) {
    return {re * w.re - im * w.im, re * w.im + im * w.re};
  }

  /// Whether each of the `done` shorter FFTs is the mirror image of an earlier one, for those that a piece
  /// meets.
  template <class T>
  constexpr void mark_mirrored(const butterflies<T>& some, bool* is_mirrored) const {
    for (int j = 0, done = some.done, digit = done / odd_radix(); j < smaller(some.count, done); ++j) {
      const int place = (some.first + j) % done;
      is_mirrored[j] = mirror_place(place, done, digit) < place;
    }
  }

  /// Most of the work is here, so its inner loop makes no calls.
  template <class T>
  constexpr void fill_fours(const butterflies<T>& some, complex_of<T>* out) const {
    const complex_of<T>*a = some.x[0], *b = some.x[1], *c = some.x[2], *d = some.x[3];
    const heap_array<bool> marks(some.count);
    mark_mirrored(some, marks.at);
    const bool* const is_mirrored = marks.at;
    for (int j = 0, done = some.done; j < some.count;) {
      const int turns = some.turns(j);
      const complex_of<T> w1 = some.unit(turns), w2 = some.unit(2 * turns), w3 = some.unit(3 * turns);
      const T c1 = w1.re, s1 = w1.im, c2 = w2.re, s2 = w2.im, c3 = w3.re, s3 = w3.im;
      for (const int last = smaller(turns + done - some.first, some.count); j < last; ++j) {
        if (is_mirrored[j % done]) continue;
        const complex_of<T> x0 = a[j], x1 = b[j], x2 = c[j], x3 = d[j];
        const T sum_re = x0.re + x2.re, sum_im = x0.im + x2.im, gap_re = x0.re - x2.re,
                gap_im = x0.im - x2.im, other_sum_re = x1.re + x3.re, other_sum_im = x1.im + x3.im,
                other_gap_re = x1.re - x3.re, other_gap_im = x1.im - x3.im, re1 = gap_re + other_gap_im,
                im1 = gap_im - other_gap_re, re2 = sum_re - other_sum_re, im2 = sum_im - other_sum_im,
                re3 = gap_re - other_gap_im, im3 = gap_im + other_gap_re;
        out[4 * j] = {sum_re + other_sum_re, sum_im + other_sum_im};
        out[4 * j + 1] = {re2 * c2 - im2 * s2, re2 * s2 + im2 * c2};
        out[4 * j + 2] = {re1 * c1 - im1 * s1, re1 * s1 + im1 * c1};
        out[4 * j + 3] = {re3 * c3 - im3 * s3, re3 * s3 + im3 * c3};
      }
    }
  }

  template <class T>
  static constexpr void fill_twos(const butterflies<T>& some, complex_of<T>* out) {
    for (int j = 0; j < some.count; ++j) {
      const complex_of<T> a = some.x[0][j], b = some.x[1][j];
      out[2 * j] = {a.re + b.re, a.im + b.im};
      out[2 * j + 1] = times(a.re - b.re, a.im - b.im, some.unit(some.turns(j)));
    }
  }

  /// Samples t and r - t meet the same cosines, and so do the bins.
  template <class T>
  constexpr void fill_odd(int r, const butterflies<T>& some, complex_of<T>* out) const {
    complex_of<T> roots[largest_odd_radix]{}, sums[largest_odd_radix]{}, gaps[largest_odd_radix]{};
    for (int k = 0; k < r; ++k) roots[k] = some.unit(k * (length / r));
    const T zero = roots[0].im;
    for (int j = 0, pairs = r / 2; j < some.count; ++j, out += r) {
      const complex_of<T> x0 = some.x[0][j];
      *out = x0;
      for (int t = 1; t <= pairs; ++t) {
        const complex_of<T> a = some.x[t][j], b = some.x[r - t][j];
        sums[t] = {a.re + b.re, a.im + b.im};
        gaps[t] = {a.re - b.re, a.im - b.im};
        *out = {out->re + sums[t].re, out->im + sums[t].im};
      }
      for (int k = 1; k <= pairs; ++k) {
        T even_re = x0.re, even_im = x0.im, odd_re = zero, odd_im = zero;
        for (int t = 1; t <= pairs; ++t) {
          const complex_of<T> w = roots[k * t % r], sum = sums[t], gap = gaps[t];
          even_re = even_re + sum.re * w.re;
          even_im = even_im + sum.im * w.re;
          odd_re = odd_re - gap.im * w.im;
          odd_im = odd_im + gap.re * w.im;
        }
        out[k] = times(even_re + odd_re, even_im + odd_im, some.unit(k * (some.first + j)));
        out[r - k] = times(even_re - odd_re, even_im - odd_im, some.unit((r - k) * (some.first + j)));
      }
    }
  }
};

/// The last pass of a `chirp_transform`.
template <class T>
struct chirp_spectrum {
  const complex_of<T>* const* pieces;
  int piece_size;
  int length;

  constexpr const complex_of<T>& at(int place) const {
    const int mirror = mirror_place(place, length, length & -length), known = mirror < place ? mirror : place;
    return pieces[known / piece_size][known % piece_size];
  }
};

/// The one that a term needs, if any.
constexpr chirp_transform chirp_in(const term_pool& pool, int id) {
  const term& t = pool.terms.at[magnitude(id)];
  if (t.kind == term_kind::chirp_spectrum) return {static_cast<int>(t.p), static_cast<int>(t.q)};
  if (t.kind < term_kind::product) return {};
  const chirp_transform left = chirp_in(pool, t.left);
  return left.n != 0 ? left : chirp_in(pool, t.right);
}

/// The first. Only a 2-D plan can have a second.
constexpr chirp_transform chirp_in(const term_pool& pool) {
  for (const term& t : pool.terms)
    if (t.kind == term_kind::chirp_spectrum) return {static_cast<int>(t.p), static_cast<int>(t.q)};
  return {};
}

}  // namespace cosmith::detail

#include "reference.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <random>
#include <sstream>

namespace test {
namespace {

using cosmith::norm;
using cosmith::detail::window_shape;
using real = long double;
using std::size_t;

constexpr real pi = std::numbers::pi_v<real>;

/// cos(πi/q) for one whole turn.
numbers cosines(size_t q) {
  numbers table(2 * q);
  for (size_t i = 0; i < table.size(); ++i)
    table[i] = std::cos(pi * static_cast<real>(i) / static_cast<real>(q));
  return table;
}

real gain_for(const spec& s, real length) {
  const real forward_gains[] = {1, 2, std::sqrt(2 / length), 1 / length};
  const real forward = forward_gains[static_cast<int>(s.norm)];
  return s.inverse ? 2 / length / forward : forward;
}

/// SciPy's unnormalised transforms are twice these sums.
numbers cosine_or_sine(const spec& s, numbers x) {
  const size_t n = x.size();
  const bool sine = s.kind >= kind::dst1, ortho = s.norm == norm::ortho;
  int type = static_cast<int>(s.kind) % 4 + 1;
  if (s.inverse && (type == 2 || type == 3)) type = 5 - type;
  const size_t l = type != 1 ? n : sine ? n + 1 : n - 1;
  const real half = ortho ? std::sqrt(0.5L) : 0.5L, shared = ortho ? half : 1;
  const bool even_ends = type == 1 && !sine;
  if (even_ends) x.front() *= half, x.back() *= half;
  if (type == 3) (sine ? x.back() : x.front()) *= half;

  const numbers table = cosines(4 * l);
  const auto doubled = [&](size_t i, bool centred) { return centred ? 2 * i + 1 : sine ? 2 * i + 2 : 2 * i; };

  numbers y(n);
  for (size_t k = 0; k < n; ++k) {
    for (size_t j = 0; j < n; ++j)
      y[k] +=
          x[j] * table[(doubled(j, type % 2 == 0) * doubled(k, type >= 3) + (sine ? 6 * l : 0)) % (8 * l)];
    y[k] *= gain_for(s, static_cast<real>(l));
  }
  if (even_ends) y.front() *= shared, y.back() *= shared;
  if (type == 2) (sine ? y.back() : y.front()) *= shared;
  return y;
}

/// Types 5 to 8, from a table of their definitions. Shifts count halves, and an end of -1 is the last.
numbers odd_type(const spec& s, numbers x) {
  struct row {
    bool sine;
    int n_shift, k_shift, length_shift, halved, weighted;
  };
  constexpr int none = 1;
  static constexpr row rows[] = {{false, 0, 0, -1, 0, 0},     {false, 1, 0, -1, -1, 0},
                                 {false, 0, 1, -1, 0, -1},    {false, 1, 1, 1, none, none},
                                 {true, 2, 2, 1, none, none}, {true, 1, 2, 1, none, none},
                                 {true, 2, 1, 1, none, none}, {true, 1, 1, -1, -1, -1}};
  int index = static_cast<int>(s.kind) - static_cast<int>(kind::dct5);
  if (s.inverse && index % 4 == 1)
    ++index;
  else if (s.inverse && index % 4 == 2)
    --index;
  const row& r = rows[index];
  const size_t n = x.size(), period = static_cast<size_t>(2 * s.n) + static_cast<size_t>(r.length_shift);
  const bool ortho = s.norm == norm::ortho;
  if (r.halved != none) (r.halved == 0 ? x.front() : x.back()) *= ortho ? std::sqrt(0.5L) : 0.5L;
  const numbers table = cosines(2 * period);
  numbers y(n);
  for (size_t k = 0; k < n; ++k) {
    for (size_t j = 0; j < n; ++j)
      y[k] +=
          x[j] * table[((2 * j + static_cast<size_t>(r.n_shift)) * (2 * k + static_cast<size_t>(r.k_shift)) +
                        (r.sine ? 3 * period : 0)) %
                       (4 * period)];
    y[k] *= gain_for(s, static_cast<real>(period) / 2);
  }
  if (ortho && r.weighted != none) (r.weighted == 0 ? y.front() : y.back()) *= std::sqrt(0.5L);
  return y;
}

numbers fourier(const spec& s, const numbers& x) {
  const auto n = static_cast<size_t>(s.n);
  const bool half = s.kind == kind::rfft;
  std::vector<std::complex<real>> z(n);
  for (size_t j = 0; j < n; ++j) {
    const size_t stored = half && 2 * j > n ? n - j : j;
    z[j] = half && !s.inverse
               ? x[j]
               : std::complex<real>(x[2 * stored], stored == j ? x[2 * j + 1] : -x[2 * stored + 1]);
  }
  const numbers table = cosines(2 * n);
  const real gain = std::pow(static_cast<real>(n), s.norm == norm::ortho                    ? -0.5L
                                                   : s.inverse != (s.norm == norm::forward) ? -1
                                                                                            : 0);
  numbers y;
  for (size_t k = 0; k < (half && !s.inverse ? n / 2 + 1 : n); ++k) {
    real re = 0, im = 0;
    for (size_t j = 0; j < n; ++j) {
      const real c = table[4 * j * k % (4 * n)], sn = table[(4 * j * k + (s.inverse ? 3 * n : n)) % (4 * n)];
      re += z[j].real() * c - z[j].imag() * sn, im += z[j].real() * sn + z[j].imag() * c;
    }
    y.push_back(gain * re);
    if (!half || !s.inverse) y.push_back(gain * im);
  }
  return y;
}

numbers lapped(const spec& s, const numbers& x, const numbers& w) {
  const auto n = static_cast<size_t>(s.n);
  const numbers table = cosines(4 * n);
  const real both_ways = (s.window.shape == window_shape::none ? 1 : 2) / static_cast<real>(n);
  const real gain = s.norm == norm::ortho ? std::sqrt(both_ways) : s.inverse ? both_ways : 1;
  numbers y(s.inverse ? 2 * n : n);
  for (size_t k = 0; k < n; ++k)
    for (size_t j = 0; j < 2 * n; ++j)
      y[s.inverse ? j : k] +=
          gain * w[j] * table[(2 * j + 1 + n) * (2 * k + 1) % (8 * n)] * x[s.inverse ? k : j];
  return y;
}

numbers half_lapped(const spec& s, const numbers& x) {
  const size_t n = x.size();
  const numbers table = cosines(4 * n);
  const real both_ways = 2 / static_cast<real>(n), undoing = s.inverse ? both_ways : 1;
  const real gain = s.norm == norm::ortho ? std::sqrt(both_ways) : undoing;
  numbers y(n);
  for (size_t k = 0; k < n; ++k)
    for (size_t j = 0; j < n; ++j)
      y[s.inverse ? j : k] +=
          gain * table[(2 * j + 1 + 2 * n) * (2 * k + 1) % (8 * n)] * x[s.inverse ? k : j];
  return y;
}

/// Windows the samples of a Fourier transform, and pads or cuts them to `count`.
numbers framed(const spec& s, numbers x, const numbers& table, int count) {
  const size_t parts = s.kind == kind::fft ? 2 : 1;
  const numbers w = table.empty() ? reference_window(s.window, s.samples != 0 ? s.samples : s.n) : table;
  x.resize(parts * w.size());
  for (size_t i = 0; i < x.size(); ++i) x[i] *= w[i / parts];
  x.resize(parts * static_cast<size_t>(count));
  return x;
}

numbers framed_fourier(const spec& s, const numbers& x, const numbers& table) {
  if (!s.inverse) return fourier(s, framed(s, x, table, s.n));
  return framed(s, fourier(s, x), table, s.samples != 0 ? s.samples : s.n);
}

numbers powers(const numbers& bins, bool takes_root) {
  numbers y;
  for (size_t i = 0; i < bins.size(); i += 2)
    y.push_back(std::pow(std::hypot(bins[i], bins[i + 1]), takes_root ? 1 : 2));
  return y;
}

/// Applies a 1-D kernel to each of so many rows, and transposes the results, whose elements have `parts`.
numbers across_rows(const spec& line, const numbers& x, size_t rows, size_t parts) {
  const size_t length = x.size() / rows;
  numbers y;
  for (size_t r = 0; r < rows; ++r) {
    const numbers row(x.data() + r * length, x.data() + (r + 1) * length);
    const numbers result = is_fourier(line) ? fourier(line, row) : cosine_or_sine(line, row);
    y.resize(rows * result.size());
    for (size_t i = 0; i < result.size(); ++i) y[(i / parts * rows + r) * parts + i % parts] = result[i];
  }
  return y;
}

numbers transposed(const numbers& x, size_t rows, size_t parts) {
  const size_t length = x.size() / rows;
  numbers y(x.size());
  for (size_t i = 0; i < x.size(); ++i)
    y[(i % length / parts * rows + i / length) * parts + i % parts] = x[i];
  return y;
}

/// As in NumPy, an inverse real transform comes last.
numbers in_two_dimensions(const spec& s, const numbers& x) {
  const bool is_cosine = s.kind == kind::dct2_2d, is_real = s.kind == kind::rfft_2d;
  const spec down{is_cosine ? kind::dct2 : kind::fft, s.inverse, s.rows, 1, s.norm},
      along{is_real ? kind::rfft : down.kind, s.inverse, s.n, 1, s.norm};
  const auto rows = static_cast<size_t>(s.rows), columns = static_cast<size_t>(is_real ? s.n / 2 + 1 : s.n);
  const size_t parts = is_cosine ? 1 : 2;
  if (!is_real || !s.inverse) return across_rows(down, across_rows(along, x, rows, parts), columns, parts);
  const numbers half_done = across_rows(down, transposed(x, rows, 2), columns, 2);
  return transposed(across_rows(along, half_done, rows, 1), static_cast<size_t>(s.n), 1);
}

real bessel_i0(real x) {
  real sum = 1, term = 1;
  for (int k = 1; k < 300; ++k) sum += term *= x * x / static_cast<real>(4 * k * k);
  return sum;
}

real periodic(window_shape shape, real angle) {
  const real c1 = std::cos(angle), c2 = std::cos(2 * angle), c3 = std::cos(3 * angle);
  if (shape == window_shape::hamming) return 0.54L - 0.46L * c1;
  if (shape == window_shape::blackman) return 0.42L - 0.5L * c1 + 0.08L * c2;
  if (shape == window_shape::blackman_harris) return 0.35875L - 0.48829L * c1 + 0.14128L * c2 - 0.01168L * c3;
  return shape == window_shape::hann ? (1 - c1) / 2 : std::sin(angle / 2);
}

}  // namespace

numbers reference_window(const cosmith::detail::window_spec& window, int length) {
  const real n = static_cast<real>(length) / 2;
  numbers w, sums{0};
  for (int j = 0; 2 * j <= length && window.shape == window_shape::kaiser_bessel; ++j)
    sums.push_back(sums.back() +
                   bessel_i0(pi * window.p / window.q * std::sqrt(1 - std::pow(2.0L * j / n - 1, 2.0L))));
  const real width = window.shape == window_shape::low_overlap ? static_cast<real>(window.p) : n;
  for (int index = 0; index < length; ++index) {
    const int i = std::min(index, length - 1 - index);
    const real sine = std::sin(pi / 2 * std::clamp((i + 0.5L - (n - width) / 2) / width, 0.0L, 1.0L));
    if (window.shape >= window_shape::hann)
      w.push_back(periodic(window.shape, pi * index / n));
    else if (window.shape == window_shape::kaiser_bessel)
      w.push_back(std::sqrt(sums[static_cast<size_t>(i) + 1] / sums.back()));
    else
      w.push_back(window.shape == window_shape::none   ? 1
                  : window.shape == window_shape::sine ? sine
                                                       : std::sin(pi / 2 * sine * sine));
  }
  return w;
}

numbers reference(const spec& s, const numbers& x, const numbers& table) {
  numbers y;
  if (s.kind == kind::dct2_2d || s.kind == kind::fft_2d || s.kind == kind::rfft_2d)
    y = in_two_dimensions(s, x);
  else if (s.kind == kind::mdct)
    y = lapped(s, x, table.empty() ? reference_window(s.window, 2 * s.n) : table);
  else if (s.kind >= kind::dct5)
    y = odd_type(s, x);
  else if (s.kind == kind::half_mdct)
    y = half_lapped(s, x);
  else
    y = is_fourier(s) ? framed_fourier(s, x, table) : cosine_or_sine(s, x);
  if (s.keep != 0) y.resize(static_cast<size_t>(is_fourier(s) ? 2 * s.keep : s.keep));
  for (real& value : y) value = value * s.scale_numerator / s.scale_denominator;
  return is_linear(s) ? y : powers(y, s.readout == cosmith::detail::readout::magnitude);
}

numbers random_numbers(int count, unsigned seed) {
  std::mt19937 random(seed);
  numbers x(static_cast<size_t>(count));
  for (real& value : x) value = static_cast<real>(random() >> 8) / (1 << 23) - 1;
  return x;
}

double relative_error(const numbers& actual, const numbers& expected) {
  if (actual.size() != expected.size()) return HUGE_VAL;
  real error = 0, energy = 0;
  for (size_t i = 0; i < actual.size(); ++i)
    error += (actual[i] - expected[i]) * (actual[i] - expected[i]), energy += expected[i] * expected[i];
  return error == 0 ? 0 : static_cast<double>(std::sqrt(error / energy));
}

std::string describe(const spec& s) {
  std::ostringstream out;
  out << (s.inverse ? row_of(s.kind).inverse_name : row_of(s.kind).name) << " " << s.rows << "x" << s.n
      << ", norm " << static_cast<int>(s.norm) << ", method " << static_cast<int>(s.method) << ", keep "
      << s.keep << ", samples " << s.samples << ", window " << static_cast<int>(s.window.shape)
      << ", readout " << static_cast<int>(s.readout);
  return out.str();
}

}  // namespace test

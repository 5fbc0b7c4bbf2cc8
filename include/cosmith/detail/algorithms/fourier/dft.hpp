#pragma once

#include <cosmith/detail/algorithms/fourier/contracted.hpp>
#include <cosmith/detail/planner/fft_routes.hpp>

// Short DFTs as straight-line code inside one stage. Real input needs no variant: its zeros fold, and
// conjugate outputs turn out to be common subexpressions.

namespace cosmith::detail {

constexpr void dft(plan& p, int n, const complex_signal* x, complex_signal* y,
                   butterfly by = butterfly::straight_line);

/// The matrix form for an odd prime, on the sums and differences of mirrored samples.
constexpr void prime_dft(plan& p, int n, const complex_signal* x, complex_signal* y, butterfly by) {
  complex_signal sum[largest_matrix_prime / 2 + 1]{}, difference[largest_matrix_prime / 2 + 1]{};
  for (int j = 1; 2 * j < n; ++j) {
    sum[j] = x[j] + x[n - j];
    difference[j] = x[j] - x[n - j];
  }
  complex_signal total = sum[1];
  for (int j = 2; 2 * j < n; ++j) total = total + sum[j];
  y[0] = x[0] + total;

  const auto even_part = [&](int k) {
    if (n == 5) {  // cos(2π/5) and cos(4π/5) are -1/4 ± √5/4.
      const complex_signal middle = x[0] - total * ratio(p, 1, 4),
                           spread = (sum[1] - sum[2]) * root(p, 5, 16);
      return k == 1 ? middle + spread : middle - spread;
    }
    complex_signal even = x[0];
    for (int j = 1; 2 * j < n; ++j) even = even + sum[j] * cosine(p, 2 * j * k, n);
    return even;
  };
  for (int k = 1; 2 * k < n; ++k) {
    const complex_signal even = even_part(k);
    // The largest sine, taken out of the sum, is contracted into both results.
    const coefficient largest = by == butterfly::multiply_adds ? sine(p, n / 2, n) : one(p);
    complex_signal odd = difference[1] * (sine(p, 2 * k, n) / largest);
    for (int j = 2; 2 * j < n; ++j) odd = odd + difference[j] * (sine(p, 2 * j * k, n) / largest);
    odd = odd * largest;
    y[k] = even - times_i(odd);
    y[n - k] = even + times_i(odd);
  }
}

/// n = a·b. Coprime factors need no twiddles (the prime factor algorithm); others do (Cooley-Tukey).
constexpr void composite_dft(plan& p, int a, int b, const complex_signal* x, complex_signal* y,
                             butterfly by) {
  const int n = a * b;
  const bool coprime = gcd(a, b) == 1;
  const heap_array<complex_signal> inner(n), line(larger(a, b)), outer(a);
  for (int i = 0; i < a; ++i) {
    for (int j = 0; j < b; ++j) line.at[j] = x[(a * j + (coprime ? b * i : i)) % n];
    dft(p, b, line.at, inner.at + i * b, by);
  }
  // Frequencies run from -b/2, so that for real input those of opposite sign are conjugates all the way.
  for (int j = -((b - 1) / 2); j <= b / 2; ++j) {
    for (int i = 0; i < a; ++i)
      line.at[i] = inner.at[i * b + (j + b) % b] * twiddle(p, coprime ? 0 : 2 * i * j, n);
    dft(p, a, line.at, outer.at, by);
    for (int l = 0; l < a; ++l) {
      const int k = (j + b * l + n) % n;
      y[k] = outer.at[coprime ? k % a : l];
    }
  }
}

constexpr void dft(plan& p, int n, const complex_signal* x, complex_signal* y, butterfly by) {
  if (is_power_of_two(n) && by == butterfly::multiply_adds) return contracted_split_radix(p, n, {x, n}, y);
  if (is_power_of_two(n)) return split_radix(p, n, {x, n}, y);
  const int prime = smallest_prime_factor(n);
  if (prime == n) return prime_dft(p, n, x, y, by);
  int power = prime;
  while (n % (power * prime) == 0) power *= prime;
  const int factor = power == n ? prime : power;
  composite_dft(p, factor, n / factor, x, y, by);
}

}  // namespace cosmith::detail

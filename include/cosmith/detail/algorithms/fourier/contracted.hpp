#pragma once

#include <cosmith/detail/algorithms/fourier/split_radix.hpp>

// Butterflies for machines that multiply and add in one instruction. A sum of two products is rewritten as
// one multiply-add and a product, which the next sum then takes in turn (Linzer and Feig, 1993).

namespace cosmith::detail {

/// The fixed constant that a signal is a multiple of, or 1.
constexpr coefficient fixed_factor(signal a) {
  plan& p = *a.graph;
  return {&p.constants, p.is_fixed_multiple(a.id) ? p.nodes.at[magnitude(a.id)].right : 1};
}

constexpr signal without_fixed_factor(signal a) {
  if (fixed_factor(a).id == 1) return a;
  return {a.graph, (a.id < 0 ? -1 : 1) * a.graph->nodes.at[magnitude(a.id)].left};
}

/// a + b, with the factor of a left outside. That must be no smaller than about that of b.
constexpr signal contracted_sum(signal a, signal b) {
  const coefficient outer = fixed_factor(a), inner = fixed_factor(b);
  if (outer.id == 1 || inner.id == 1) return a + b;
  return (without_fixed_factor(a) + without_fixed_factor(b) * (inner / outer)) * outer;
}

constexpr complex_signal contracted_sum(const complex_signal& a, const complex_signal& b) {
  return {contracted_sum(a.re, b.re), contracted_sum(a.im, b.im)};
}

constexpr complex_signal contracted_difference(const complex_signal& a, const complex_signal& b) {
  return contracted_sum(a, {-b.re, -b.im});
}

/// a·cos θ + b·sin θ, with θ = π·angle/q.
constexpr complex_signal blended(plan& p, const complex_signal& a, const complex_signal& b, int angle,
                                 int q) {
  const complex_signal along_a = a * cosine(p, angle, q), along_b = b * sine(p, angle, q);
  const bool is_cosine_larger = 4 * smaller(angle % q, q - angle % q) <= q;
  return is_cosine_larger ? contracted_sum(along_a, along_b) : contracted_sum(along_b, along_a);
}

/// z·e^(-iπ·angle/q)
constexpr complex_signal contracted_rotation(plan& p, const complex_signal& z, int angle, int q) {
  return blended(p, z, {z.im, -z.re}, angle, q);
}

/// y = DFT(x) by the conjugate-pair split radix. It turns by i only n/2 - 1 times, which counts where that is
/// a shuffle.
constexpr void contracted_split_radix(plan& p, int n, const cyclic_samples& x, complex_signal* y) {
  y[0] = x.x[x.first];
  if (n == 1) return;
  if (n == 2) {
    const complex_signal a = y[0], b = x.x[(x.first + x.stride) % x.period];
    y[0] = contracted_sum(a, b);
    y[1] = contracted_difference(a, b);
    return;
  }
  const int quarter = n / 4;
  contracted_split_radix(p, n / 2, x.slice(0, 2), y);
  contracted_split_radix(p, quarter, x.slice(1, 4), y + 2 * quarter);
  contracted_split_radix(p, quarter, x.slice(-1, 4), y + 3 * quarter);
  for (int k = 0; k < quarter; ++k) {
    const complex_signal a = y[k + 2 * quarter], b = y[k + 3 * quarter];
    const complex_signal sum = contracted_sum(a, b), difference = contracted_difference(a, b);
    for (int j = k; j < 2 * quarter; j += quarter) {
      const complex_signal u = y[j], v = blended(p, sum, {difference.im, -difference.re}, 2 * j, n);
      y[j] = contracted_sum(u, v);
      y[j + n / 2] = contracted_difference(u, v);
    }
  }
}

}  // namespace cosmith::detail

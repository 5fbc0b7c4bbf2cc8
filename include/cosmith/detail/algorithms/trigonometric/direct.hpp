#pragma once

#include <cosmith/detail/plan/view.hpp>
#include <cosmith/detail/transforms/definition.hpp>

namespace cosmith::detail {

/// The definition as a matrix product. Outputs fill the lanes, so each input costs a broadcast and an FMA.
/// A real side has only its real parts.
constexpr void matrix_on_parts(plan& p, const spec& s, const complex_view& x, const complex_view& y) {
  const definition d = define(s);
  const auto weight = [&](const matrix_side& side, const affine& i) {
    const auto at_zero = [&](const surd& w, const affine& index) {
      return coefficient{&p.constants, p.constants.edge(root(p, w.p, w.q).id, index)};
    };
    const coefficient ends = at_zero(side.first, i) * at_zero(side.last, side.count - 1 - i);
    return side.windowed ? ends * window_at(p, i) : ends;
  };

  const affine k = repeat(p, s.keep != 0 ? s.keep : d.out.count);
  const coefficient gain =
      root(p, d.gain.p, d.gain.q) * ratio(p, s.scale_numerator, s.scale_denominator) * weight(d.out, k);
  const int chains = d.in.count < 16 ? 2 : 4;
  running_sums sums[] = {{p}, {p}};
  for (int n = 0; n < d.in.count; ++n) {
    const coefficient factor = gain * weight(d.in, fixed(n));
    const affine angle = (2 * n + d.n_shift) * (2 * k + d.k_shift);
    for (int from = 0; from < d.in.parts; ++from) {
      const bool is_silent = n < d.in.silent || n >= d.in.count - d.in.silent;
      const signal sample = is_silent ? zero(p) : (from == 0 ? x.re : x.im)[fixed(n)];
      for (int to = 0; to < d.out.parts; ++to)
        sums[to].add(n % chains, sample * (cosine(p, angle + d.angle_shift(to, from), d.q) * factor));
    }
  }
  for (int to = 0; to < d.out.parts; ++to) (to == 0 ? y.re : y.im).set(k, sums[to].total());
}

constexpr void matrix_product(plan& p, const spec& s, const view& x, const view& y) {
  matrix_on_parts(p, s, has_complex_input(s) ? interleaved(x) : complex_view{x, nowhere(p)},
                  has_complex_output(s) ? interleaved(y) : complex_view{y, nowhere(p)});
}

}  // namespace cosmith::detail

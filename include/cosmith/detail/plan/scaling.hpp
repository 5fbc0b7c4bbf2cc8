#pragma once

#include <cosmith/detail/numbers/terms/constant_bounds.hpp>
#include <cosmith/detail/plan/view.hpp>

// Block floating point as stages: measure the data, choose a shift that just keeps it from overflowing, and
// apply that as the data is read. The shifts add up to the exponent that a call returns.

namespace cosmith::detail {

/// Of the constants of short products. A sample times one, and what a pass adds to that, fill a word.
inline constexpr int short_fraction_bits = 13;

/// Bounds on the intermediates of a pass and on its results, as multiples of that on its inputs.
struct growth {
  double inside;
  double results;
};

/// For the moduli of complex numbers, which each pass in the output only turns, scales, conjugates and adds.
/// So the triangle inequality holds, with a·cos θ + b·sin θ as one term.
constexpr growth growth_in(const plan& p, const stage& s, constant_bounds& constants, growth so_far) {
  const heap_array<double> bounds(s.nodes.last);
  const heap_array<int> tags(s.nodes.last);
  for (int id = s.nodes.first; id < s.nodes.last; ++id) {
    const node& n = p.nodes.at[id];
    bounds.at[id] = 1;
    if (n.kind == node_kind::product) {
      const auto [factor, tag] = constants(n.right);
      bounds.at[id] = bounds.at[n.left] * magnitude(factor);
      tags.at[id] = tag;
    } else if (n.kind == node_kind::sum) {
      const double a = bounds.at[n.left], b = bounds.at[magnitude(n.right)];
      bounds.at[id] =
          constants.are_complementary(tags.at[n.left], tags.at[magnitude(n.right)]) ? larger(a, b) : a + b;
    }
    so_far.inside = larger(so_far.inside, bounds.at[id]);
  }
  for (const access& written : p.writes_of(s))
    so_far.results = larger(so_far.results, bounds.at[magnitude(written.node)]);
  return so_far;
}

/// The bits that a number gains where moduli grow so: √2 more than its parts, and a little for rounding.
constexpr int bits_gained(double growth) {
  return binary_exponent(square_root(double{2}) * growth * (1 + power_of_two(-10))) + 1;
}

/// A copy of `count` numbers that keeps to the rows of an image, and to the parts of complex numbers.
constexpr void append_scaling_copy(plan& p, int count, const view& from, const view& to, const scaling& how) {
  constexpr int scalars_per_trip = 8;  // or the loop would cost more than its work
  const int row = p.layout.rows.input != 0 ? count / (p.inputs() / p.layout.rows.input) : count;
  const int run = gcd(row, p.layout.lanes == 1 || p.layout.packs_pairs ? scalars_per_trip : 2);
  const auto [i, rows] = repeat(p, row / run, count / row);
  for (int j = 0; j < run; ++j) to.set(row * rows + run * i + j, from[row * rows + run * i + j]);
  p.last_stage().scaling = how;
}

constexpr void measure(plan& p, int count, const view& data) {
  append_scaling_copy(p, count, data, data, {scaling_role::measures, 0, 0, 0, 0, true, 0, false});
}

/// Chooses the shift for the stages that have `how`.
constexpr void rescale(plan& p, scaling how) {
  how.role = scaling_role::rescales;
  once(p);
  p.last_stage().scaling = how;
  p.close_stage();
}

inline constexpr int any_shift = 63;

struct bounded_pass {
  interval stages;
  detail::growth growth;
};

constexpr bounded_pass pass_from(const plan& p, const list<stage>& stages, int first,
                                 constant_bounds& constants) {
  bounded_pass pass{{first, first}, {1, 0}};
  for (int& s = pass.stages.last; s < stages.size && (s == first || stages.at[s].continues_pass); ++s)
    pass.growth = growth_in(p, stages.at[s], constants, pass.growth);
  return pass;
}

/// Q15 is shifted up to fill a sample, widened for its products, and narrowed again by what it has `gained`.
constexpr scaling short_scaling(bool follows, int gained) {
  constexpr int sample_bits = 15;
  return {scaling_role::shifts,         sample_bits, follows ? 0 : sample_bits, 0,
          short_fraction_bits + gained, false,       short_fraction_bits,       false};
}

/// Q31 is shifted to leave room for what it will gain. That may be up, since each pass halves an impulse.
constexpr scaling long_scaling(int gained) {
  return {scaling_role::shifts, 31 - gained, any_shift, any_shift, 0, false, 0, false};
}

constexpr void append_scaled(plan& p, const list<stage>& stages, const bounded_pass& pass,
                             const scaling& how) {
  if (how.widening > 0 && 15 + how.widening + bits_gained(pass.growth.inside) > 31)
    generator_limit_exceeded();
  if (how.filled_bits > 0) rescale(p, how);
  for (int s = pass.stages.first; s < pass.stages.last; ++s) {
    p.stages.push(stages.at[s]);
    p.last_stage().scaling = how;
    p.last_stage().is_interleaved = p.layout.packs_pairs;
  }
}

/// For a plan that works in its output, in words of 32 bits. Two passes of an FFT share one measure and one
/// shift. That halves their cost. A tone, which has the least precision, grows as fast as the bound and loses
/// none by it.
constexpr void scale_each_pass(plan& p, const list<stage>& stages, int sample_bits) {
  constant_bounds constants(p.constants, nullptr, 1);
  for (int next = 0; next < stages.size;) {
    const bounded_pass first = pass_from(p, stages, next, constants);
    const bounded_pass second = pass_from(p, stages, first.stages.last, constants);
    const bool is_pair = first.stages.size() == 1 && second.stages.size() == 1;
    const growth a = first.growth, b = is_pair ? second.growth : growth{0, 0};
    next = (is_pair ? second : first).stages.last;

    scaling leading = long_scaling(bits_gained(larger(a.inside, a.results * b.inside)));
    scaling following{scaling_role::shifts, 0, 0, 0, 0, false, 0, false};
    if (sample_bits == 16) {
      leading = short_scaling(false, bits_gained(a.results));
      following =
          short_scaling(true, is_pair ? bits_gained(a.results * b.results) - bits_gained(a.results) : 0);
    }
    (is_pair ? following : leading).measures_results = next < stages.size;
    append_scaled(p, stages, first, leading);
    if (is_pair) append_scaled(p, stages, second, following);
  }
}

/// Any other plan runs on wide words: its input is shifted up to fill a sample, and its results down to fill
/// one, with one more bit to round off.
constexpr void scale_both_ends(plan& p, const list<stage>& stages, int sample_bits) {
  const scaling up{scaling_role::shifts, sample_bits - 1, any_shift, 0, 0, false, 0, false};
  const scaling down{scaling_role::shifts, sample_bits, 1, any_shift, 1, false, 0, false};
  rescale(p, up);
  for (const stage& s : stages) {
    p.stages.push(s);
    if (s.reads.size() > 0 && p.reads.at[s.reads.first].buffer == input_buffer) p.last_stage().scaling = up;
  }
  const view results = divert_output(p);
  measure(p, p.outputs(), results);
  rescale(p, down);
  append_scaling_copy(p, p.outputs(), results, output_of(p), down);
}

/// The plan must be closed.
constexpr void add_scaling(plan& p, int sample_bits) {
  list<stage> stages;
  p.stages.move_to(stages);
  p.batch = 1;
  p.layout.unrolled = false;
  p.layout.moves_parts = false;  // only whole loads and stores shift
  measure(p, p.inputs(), input_of(p));
  (works_in_output(p) ? scale_each_pass : scale_both_ends)(p, stages, sample_bits);
  p.close_stage();
}

}  // namespace cosmith::detail

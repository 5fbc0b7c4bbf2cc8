#pragma once

#include <cosmith/detail/numbers/terms/constant_bounds.hpp>
#include <cosmith/detail/plan/view.hpp>

// Block floating point as stages: measure the data, choose a shift that just keeps it from overflowing, and
// apply that as the data is read. The shifts add up to the exponent that a call returns.

namespace cosmith::detail {

/// By how many bits, at most, a pass makes its intermediates and its results longer than its inputs.
struct growth {
  int inside;
  int results;
};

/// By the triangle inequality, but that a·cos θ + b·sin θ is at most √(a² + b²).
constexpr growth growth_in(const plan& p, const stage& s, constant_bounds& constants, const growth& so_far) {
  const heap_array<double> bounds(s.nodes.last);
  const heap_array<int> tags(s.nodes.last);
  double inside = 1, results = 0;
  for (int id = s.nodes.first; id < s.nodes.last; ++id) {
    const node& n = p.nodes.at[id];
    bounds.at[id] = 1;
    if (n.kind == node_kind::product) {
      const auto [factor, tag] = constants(n.right);
      bounds.at[id] = bounds.at[n.left] * magnitude(factor);
      tags.at[id] = tag;
    } else if (n.kind == node_kind::sum) {
      const double a = bounds.at[n.left], b = bounds.at[magnitude(n.right)];
      bounds.at[id] = constants.are_complementary(tags.at[n.left], tags.at[magnitude(n.right)])
                          ? square_root(a * a + b * b)
                          : a + b;
    }
    inside = larger(inside, bounds.at[id]);
  }
  for (const access& written : p.writes_of(s)) results = larger(results, bounds.at[magnitude(written.node)]);
  // A little more than rounding can add.
  const auto bits = [](double bound) { return binary_exponent(bound * (1 + power_of_two(-10))) + 1; };
  return {larger(so_far.inside, bits(inside)), larger(so_far.results, bits(results))};
}

/// A copy of `count` numbers that keeps to the rows of an image, and to the parts of complex numbers.
constexpr void append_scaling_copy(plan& p, int count, const view& from, const view& to, const scaling& how) {
  constexpr int scalars_per_trip = 8;  // or the loop would cost more than its work
  const int row = p.layout.rows.input != 0 ? count / (p.inputs() / p.layout.rows.input) : count;
  const int run = gcd(row, p.layout.lanes == 1 ? scalars_per_trip : 2);
  const auto [i, rows] = repeat(p, row / run, count / row);
  for (int j = 0; j < run; ++j) to.set(row * rows + run * i + j, from[row * rows + run * i + j]);
  p.last_stage().scaling = how;
}

constexpr void measure(plan& p, int count, const view& data) {
  append_scaling_copy(p, count, data, data, {scaling_role::measures, 0, 0, 0, 0, true});
}

/// Chooses the shift for the stages that have `how`.
constexpr void rescale(plan& p, scaling how) {
  how.role = scaling_role::rescales;
  once(p);
  p.last_stage().scaling = how;
  p.close_stage();
}

inline constexpr int any_shift = 63;

/// For a plan that works in its output, in words of 32 bits. Q15 is shifted up into those and narrowed again
/// by each pass. Q31 can need shifting up only at the start.
constexpr void scale_each_pass(plan& p, const list<stage>& stages, int sample_bits) {
  constant_bounds constants(p.constants, nullptr, 1);
  const bool is_narrow = sample_bits == 16;
  for (int first = 0, last = 0; first < stages.size; first = last) {
    growth grown{};
    for (; last < stages.size && (last == first || stages.at[last].continues_pass); ++last)
      grown = growth_in(p, stages.at[last], constants, grown);
    const scaling how{.role = scaling_role::shifts,
                      .filled_bits = 31 - grown.inside,
                      .most_up = is_narrow || first == 0 ? any_shift : 0,
                      .most_down = is_narrow ? 0 : any_shift,
                      .narrowing = is_narrow ? 16 - (grown.inside - grown.results) : 0,
                      .measures_results = last < stages.size};
    rescale(p, how);
    for (int s = first; s < last; ++s) {
      p.stages.push(stages.at[s]);
      p.last_stage().scaling = how;
    }
  }
}

/// Any other plan runs on wide words: its input is shifted up to fill a sample, and its results down to fill
/// one, with one more bit to round off.
constexpr void scale_both_ends(plan& p, const list<stage>& stages, int sample_bits) {
  const scaling up{scaling_role::shifts, sample_bits - 1, any_shift, 0, 0, false};
  const scaling down{scaling_role::shifts, sample_bits, 1, any_shift, 1, false};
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

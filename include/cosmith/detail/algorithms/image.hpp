#pragma once

#include <cosmith/detail/algorithms/line.hpp>

// The 2-D DCT: a batch of transforms along the rows, then a batch down the columns.

namespace cosmith::detail {

constexpr bool runs_in_lanes(const spec& line, const target& t) {
  return line.n <= (t.compact ? longest_compact_lane_transform : longest_lane_transform) && is_smooth(line.n);
}

/// Copies a vector's worth of neighbours in each repetition, so that changing the stride is a square
/// transpose.
constexpr void copy_in_runs(plan& p, int count, const view& from, const view& to) {
  const int run = p.layout.lanes, whole = count / run;
  if (whole > 0) {
    p.begin_stage(p.batch, 1, whole);
    for (int i = 0; i < run; ++i) to.set(run * along(2) + i, from[run * along(2) + i]);
  }
  if (count % run != 0) once(p);
  for (int i = whole * run; i < count; ++i) to.set(fixed(i), from[fixed(i)]);
}

constexpr void append_lines(plan& p, const spec& line, const target& t, const view& x, const view& y) {
  if (runs_in_lanes(line, t) && line.method != method::direct) {
    plan scalar;
    forward_plan(scalar, for_lanes(line), lane_layout(t));
    return append_flattened(p, scalar, x, y);
  }
  // Where each line is contiguous, turn the lines to lie across the lanes and back.
  const bool turns = x.stride == 1 && p.batch > 1 && p.layout.lanes > 1;
  const view from = turns ? scratch(p, line.n) : x, to = turns ? scratch(p, line.n) : y;
  if (turns) copy_in_runs(p, line.n, x, from);
  if (line.method == method::direct)
    matrix_product(p, line, from, to);
  else
    append_transform(p, line, from, to);
  if (turns) copy_in_runs(p, line.n, to, y);
}

/// The plan of the block, or of its transpose for an inverse that is not a matrix product.
constexpr void separable_plan(plan& p, const spec& s, const target& t) {
  const int size = s.rows * s.n, lanes = smaller(t.lanes, ceil_power_of_two(smaller(s.rows, s.n)));
  // Two instructions for each level of a line, and the rows turn into the lanes and back.
  const int cost = divide_up(s.rows, lanes) * s.n * (2 * ceil_log2(s.n) + 2 * ceil_log2(lanes)) +
                   divide_up(s.n, lanes) * s.rows * 2 * ceil_log2(s.rows);
  const bool small = runs_in_lanes(along_rows(s), t) && runs_in_lanes(down_columns(s), t);
  p.open(size, size,
         layout_for(t, lanes, small && s.method != method::direct && cost <= unroll_limit(t) / 2));
  p.layout.rows = {s.n, s.n, false};
  const int between = p.buffer_sizes.push(size);
  p.batch = s.rows;
  append_lines(p, along_rows(s), t, {&p, input_buffer, s.n * along(0)}, {&p, between, s.n * along(0)});
  p.batch = s.n;
  append_lines(p, down_columns(s), t, {&p, between, along(0), s.n}, {&p, output_buffer, along(0), s.n});
  p.close_stage();
}

}  // namespace cosmith::detail

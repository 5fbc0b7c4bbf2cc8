#pragma once

#include <cosmith/detail/algorithms/lines.hpp>

// The 2-D DCT: a batch of transforms along the rows, then a batch down the columns.

namespace cosmith::detail {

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

constexpr void append_lines(plan& p, const spec& line, const view& x, const view& y) {
  const bool is_direct = p.route.method == method::direct;
  if (runs_in_lanes(line.n, p.route.machine) && !is_direct) {
    plan scalar;
    fast_plan(scalar, line, lane_route(p.route.method, p.route.machine), line.inverse);
    return append_flattened(p, scalar, x, y);
  }
  // Where each line is contiguous, turn the lines to lie across the lanes and back.
  const bool turns = x.stride == 1 && p.batch > 1 && p.layout.lanes > 1;
  const view from = turns ? scratch(p, line.n) : x, to = turns ? scratch(p, line.n) : y;
  if (turns) copy_in_runs(p, line.n, x, from);
  (is_direct ? matrix_product : append_transform)(p, line, from, to);
  if (turns) copy_in_runs(p, line.n, to, y);
}

/// The plan of the block, or of its transpose for an inverse that is not a matrix product.
constexpr void separable_plan(plan& p, const spec& s, const route& r) {
  const int size = s.rows * s.n;
  p.open(size, size, r);
  p.layout.rows = {s.n, s.n, false};

  const int between = p.buffer_sizes.push(size);
  p.batch = s.rows;
  append_lines(p, along_rows(s), {&p, input_buffer, s.n * along(0)}, {&p, between, s.n * along(0)});
  p.batch = s.n;
  append_lines(p, down_columns(s), {&p, between, along(0), s.n}, {&p, output_buffer, along(0), s.n});
  fuse(p);
}

constexpr void block_plan(plan& p, const spec& s, const route& r) {
  if (!s.inverse || r.method == method::direct) return separable_plan(p, s, r);
  plan forward;
  separable_plan(forward, s, r);
  transpose_plan(p, forward);
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/algorithms/fourier/planes.hpp>
#include <cosmith/detail/algorithms/lines.hpp>

// Whole plans for 2-D kernels. In general that is a batch of transforms along the rows, and then a batch down
// the columns.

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

/// The lines, or their transposes if `is_reversed`.
constexpr void append_lines(plan& p, const spec& line, bool is_reversed, const view& x, const view& y) {
  const bool is_direct = p.route.method == method::direct;
  if (runs_in_lanes(line.n, p.route.machine) && !is_direct) {
    plan scalar;
    fast_plan(scalar, line, lane_route(p.route.method, p.route.machine), is_reversed);
    return append_flattened(p, scalar, x, y);
  }
  const int inputs = is_reversed ? output_reals(line) : input_reals(line),
            outputs = is_reversed ? input_reals(line) : output_reals(line);
  // Where each line is contiguous, turn the lines to lie across the lanes and back.
  const bool turns = x.stride == 1 && p.batch > 1 && p.layout.lanes > 1;
  const view from = turns ? scratch(p, inputs) : x, to = turns ? scratch(p, outputs) : y;
  if (turns) copy_in_runs(p, inputs, x, from);
  (is_direct ? matrix_product : append_transform)(p, line, from, to);
  if (turns) copy_in_runs(p, outputs, to, y);
}

/// Between two buffers that each hold the block's rows.
constexpr void transform_rows(plan& p, const spec& s, bool is_reversed, int from, int to) {
  const auto rows_in = [&](int buffer) {
    return view{&p, buffer, p.buffer_sizes.at[buffer] / s.rows * along(0)};
  };
  p.batch = s.rows;
  append_lines(p, along_rows(s), is_reversed, rows_in(from), rows_in(to));
}

constexpr void transform_columns(plan& p, const spec& s, bool is_reversed, int from, int to) {
  const spec line = down_columns(s);
  const int row = p.buffer_sizes.at[from] / s.rows;
  p.batch = row / input_side(line).parts;
  if (!is_fourier(s))
    return append_lines(p, line, is_reversed, {&p, from, along(0), row}, {&p, to, along(0), row});

  const auto columns_in = [&](int buffer) {
    return grid{interleaved({&p, buffer}), row}.column(counter(0, p.batch));
  };
  const complex_view x = columns_in(from), y = columns_in(to);
  if (p.route.method == method::direct)
    matrix_on_parts(p, line, x, y);
  else if (s.inverse && !is_reversed)
    fft(p, {line.n, with_parts_exchanged(x), with_parts_exchanged(y), gain_of(p, line)});
  else
    fft(p, {line.n, x, y, gain_of(p, line)});
}

/// The half spectrum of real rows is on one side of those only.
constexpr void append_separably(plan& p, const spec& s, bool is_reversed) {
  const int between = p.buffer_sizes.push(spectrum_reals(s));
  if (input_side(s).length == extent::half_spectrum && !is_reversed) {
    transform_columns(p, s, is_reversed, input_buffer, between);
    transform_rows(p, s, is_reversed, between, output_buffer);
  } else {
    transform_rows(p, s, is_reversed, input_buffer, between);
    transform_columns(p, s, is_reversed, between, output_buffer);
  }
  fuse(p);
  p.batch = 1;
}

constexpr void append_in_planes(plan& p, const spec& s, bool may_work_in_output) {
  const plane_fft transform(p, s);
  const grid x = transform.in_buffer(input_of(p), p.inputs() / s.rows),
             y = transform.in_buffer(output_of(p), p.outputs() / s.rows);
  const coefficient gain = gain_of(p, along_rows(s)) * gain_of(p, down_columns(s));
  if (s.kind == kind::fft_2d)
    return transform(x, may_work_in_output && transform.works_in_place() ? y : transform.new_image(), y,
                     gain);

  const grid between = transform.new_image(),
             z = transform.works_in_place() ? transform.in_place_of(between) : transform.new_image();
  transform(x, between, z, gain * ratio(p, 1, 2));
  untangle_plane(p, s.rows, s.n, z, y, edge_weight(p, s), transform.has_interleaved_rows());
}

/// The plan of a linear block, or of its transpose if `is_reversed`.
constexpr void linear_block_plan(plan& p, const spec& s, const route& r, bool is_reversed,
                                 bool may_work_in_output) {
  p.open(is_reversed ? output_reals(s) : input_reals(s), is_reversed ? input_reals(s) : output_reals(s), r);
  if (goes_in_planes(s))
    append_in_planes(p, s, may_work_in_output);
  else
    append_separably(p, s, is_reversed);
  p.close_stage();
}

constexpr void read_out_rows(plan& p, const spec& s) {
  const complex_view bins = interleaved(divert_output(p));
  p.buffer_sizes.at[output_buffer] = output_reals(s);
  const auto [k, r] = repeat(p, output_row(s), s.rows);
  output_of(p).set(output_row(s) * r + k, read_out(bins[output_row(s) * r + k], s.readout));
  p.close_stage();
}

constexpr void block_plan(plan& p, const spec& s, const target& t, const route& r) {
  if (is_built_transposed(s) && r.method != method::direct) {
    plan forward;
    linear_block_plan(forward, s, r, true, false);
    transpose_plan(p, forward);
  } else {
    const bool is_plain_output = !t.output_is_write_only && t.input == t.output && is_linear(s);
    linear_block_plan(p, linear_part(s), r, false, is_plain_output);
  }
  if (!is_linear(s)) read_out_rows(p, s);
  p.layout.rows = {input_row(s), output_row(s), false};
}

}  // namespace cosmith::detail

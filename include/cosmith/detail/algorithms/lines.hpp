#pragma once

#include <cosmith/detail/algorithms/reductions.hpp>
#include <cosmith/detail/algorithms/trigonometric/direct.hpp>
#include <cosmith/detail/plan/fuse.hpp>
#include <cosmith/detail/plan/prune.hpp>

// Whole plans for 1-D kernels.

namespace cosmith::detail {

constexpr void copy_elements(plan& p, int reals, int parts, const view& from, const view& to,
                             neighbour joins = neighbour::none) {
  if (parts == 2) return copy(p, reals / 2, interleaved(from), interleaved(to), joins);
  copy(p, reals, from, to, joins);
}

constexpr void direct_plan(plan& p, const spec& s, const route& r) {
  p.open(input_reals(s), output_reals(s), r);
  view x = input_of(p);
  if (!p.layout.unrolled) {  // In place, the first trip of the loop would overwrite what the next one reads.
    x = scratch(p, p.inputs());
    // A stream keeps the halves of its frame apart.
    const int run = input_side(s).length == extent::twice_n ? s.n : p.inputs();
    for (int start = 0; start < p.inputs(); start += run)
      copy_elements(p, run, input_side(s).parts, input_of(p).slice(start), x.slice(start));
  }
  matrix_product(p, s, x, output_of(p));
  p.close_stage();
}

/// The fast algorithm with all its outputs, or its transpose if `is_reversed`.
constexpr void fast_plan(plan& p, const spec& s, const route& r, bool is_reversed) {
  const bool from_spectrum = s.inverse && !is_reversed;
  p.open(from_spectrum ? spectrum_reals(s) : signal_reals(s),
         from_spectrum ? signal_reals(s) : spectrum_reals(s), r);
  append_transform(p, s, input_of(p), output_of(p));
  fuse(p);
}

/// Gives only the first few outputs, or their powers. Unrolled code drops what nothing uses as it is lowered.
constexpr void select_outputs(plan& p, const spec& s) {
  const view all = divert_output(p), y = output_of(p);
  const neighbour joins = for_option(p, s, neighbour::previous);
  p.buffer_sizes.at[output_buffer] = output_reals(s);
  if (is_linear(s)) {
    copy_elements(p, p.outputs(), output_side(s).parts, all, y, joins);
  } else {
    const affine k = repeat_joined(p, {0, p.outputs()}, joins);
    y.set(k, read_out(interleaved(all)[k], s.readout));
  }
  fuse(p);
  if (s.keep != 0 && !p.layout.unrolled) prune(p);
}

/// The transpose of a plan that works in its output would work in its input. Only its first pass still reads
/// there.
constexpr void move_work_to_output(plan& p) {
  int later = 1;
  while (p.stages.at[later].continues_pass) ++later;
  for (int r = p.stages.at[later].reads.first; r < p.reads.size; ++r) p.reads.at[r].buffer = output_buffer;
  for (access& written : p.writes) written.buffer = output_buffer;
}

constexpr void line_plan(plan& p, const spec& s, const route& r) {
  // A half spectrum is longer than its signal, so the output could not hold the transposed passes.
  const bool has_own_inverse = r.storage == storage::output && is_fourier(s);
  if (r.method == method::direct) {
    direct_plan(p, linear_part(s), r);
  } else if (is_built_transposed(s) && !has_own_inverse) {
    plan forward;
    fast_plan(forward, s, r, true);
    transpose_plan(p, forward);
    if (works_in_output(p)) move_work_to_output(p);
  } else {
    fast_plan(p, s, r, false);
  }
  if ((s.keep != 0 && r.method != method::direct) || !is_linear(s)) select_outputs(p, s);
  if (r.storage == storage::straight_line) flatten(p);
}

/// The additions and multiplications of straight-line scalar code.
constexpr int live_operations(const spec& s, const route& r) {
  plan p;
  line_plan(p, s, r);
  const live_nodes live(p, p.stages.at[0]);
  int count = 0;
  for (int id = 1; id < p.stages.at[0].nodes.last; ++id)
    count += live.at[id] && p.nodes.at[id].kind != node_kind::read ? 1 : 0;
  return count;
}

/// Off the powers of two no one algorithm always has the fewest operations, so short ones are tried and
/// counted.
constexpr method leanest_method(const spec& s, route r) {
  constexpr int longest_tried = 64;  // for the sake of compile time
  const bool has_record = is_power_of_two(s.n) && s.keep == 0 && reduction_of(s) != reduction::extension;
  if (s.n > longest_tried || has_odd_period(s) || has_record) return r.method;

  method best = r.method;
  int fewest = live_operations(s, r);
  for (const method other : {method::recursive, method::real_fft_dct4, method::direct}) {
    r.method = other;
    const bool has_a_chance = other == method::direct ? input_reals(s) * output_reals(s) <= 2 * fewest
                                                      : core_type(s) == 2 && s.n % 2 == 0;
    const int count = has_a_chance ? live_operations(s, r) : fewest;
    if (count >= fewest) continue;
    fewest = count;
    best = other;
  }
  return best;
}

}  // namespace cosmith::detail

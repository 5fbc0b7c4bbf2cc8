#pragma once

#include <cosmith/detail/plan/prune.hpp>
#include <cosmith/detail/plan/view.hpp>
#include <cosmith/detail/planner/target.hpp>
#include <initializer_list>

// Changes what a finished plan reads and writes.

namespace cosmith::detail {

constexpr void copy_elements(plan& p, int reals, bool complex, const view& from, const view& to) {
  if (complex)
    copy(p, reals / 2, interleaved(from), interleaved(to));
  else
    copy(p, reals, from, to);
}

/// Makes the stages so far write to scratch in place of the output.
constexpr view divert_output(plan& p) {
  const view diverted = scratch(p, p.outputs());
  for (access& written : p.writes)
    if (written.buffer == output_buffer) written.buffer = diverted.buffer;
  return diverted;
}

/// Copies out only the first few outputs. In unrolled code the passes drop what nothing uses.
constexpr void keep_first_outputs(plan& p, int reals, bool complex) {
  const view all = divert_output(p);
  p.buffer_sizes.at[output_buffer] = reals;
  copy_elements(p, reals, complex, all, {&p, output_buffer});
  p.close_stage();
  if (!p.layout.unrolled) prune(p);
}

/// Every access of a complex side reaches only real parts or only imaginary ones.
constexpr void split_parts(list<access>& accesses, int buffer, int count) {
  for (access& each : accesses) {
    if (each.buffer != buffer) continue;
    affine& address = each.address;
    address.offset = address.offset / 2 + address.offset % 2 * count;
    for (int& step : address.step) step /= 2;
  }
}

/// No loop may run from one row into the next.
constexpr void write_halves_apart(plan& p) {
  const int half = p.outputs() / 2;
  const stage& last = p.stages.at[p.stages.size - 1];
  const interval written = reach(last, p.writes.at[last.writes.first].address);
  if (p.layout.unrolled || written.last <= half || written.first >= half) return;
  const view whole = divert_output(p), y{&p, output_buffer};
  for (const int start : {0, half}) copy(p, half, whole.slice(start), y.slice(start));
  p.close_stage();
}

constexpr void cut_into_rows(plan& p, const target& t) {
  if (t.input == cut::parts) split_parts(p.reads, input_buffer, p.inputs() / 2);
  if (t.output == cut::parts) {
    split_parts(p.writes, output_buffer, p.outputs() / 2);
    split_parts(p.reads, output_buffer, p.outputs() / 2);
  }
  if (t.output == cut::halves) write_halves_apart(p);
  if (t.input != cut::none) p.layout.rows.input = p.inputs() / 2;
  if (t.output != cut::none) p.layout.rows.output = p.outputs() / 2;
  if (t.input == cut::parts && t.output == cut::parts) p.layout.paired_order = false;
}

}  // namespace cosmith::detail

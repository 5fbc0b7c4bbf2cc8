#pragma once

#include <cosmith/detail/plan/view.hpp>
#include <initializer_list>

// Cuts the input and the output of a finished plan into the rows that a call has.

namespace cosmith::detail {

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
  const stage& last = p.last_stage();
  const interval written = reach(last, p.writes.at[last.writes.first].address);
  if (p.layout.unrolled || written.last <= half || written.first >= half) return;
  const view whole = divert_output(p), y = output_of(p);
  for (const int start : {0, half}) copy(p, half, whole.slice(start), y.slice(start));
  p.close_stage();
}

constexpr void cut_into_rows(plan& p, const target& t) {
  for (list<access>* const accesses : {&p.reads, &p.writes}) {
    if (t.input == cut::parts) split_parts(*accesses, input_buffer, p.inputs() / 2);
    if (t.output == cut::parts) split_parts(*accesses, output_buffer, p.outputs() / 2);
  }
  if (t.output == cut::halves) write_halves_apart(p);
  if (t.input != cut::none) p.layout.rows.input = p.inputs() / 2;
  if (t.output != cut::none) p.layout.rows.output = p.outputs() / 2;
  if (t.input == cut::parts && t.output == cut::parts) p.layout.paired_order = false;
}

}  // namespace cosmith::detail

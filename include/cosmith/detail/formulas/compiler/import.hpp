#pragma once

#include <cosmith/detail/formulas/compiler/operand.hpp>

namespace cosmith::detail {

/// Appends the stages of `source`, for `batch` copies along axis 0, which `source` must then leave free. Its
/// own input and output go through `read(address)` and `write(address, value)`.
template <class Read, class Write>
constexpr void import_stages(plan& p, const plan& source, int batch, int window_start, const Read& read,
                             const Write& write) {
  const int first_buffer = p.buffer_sizes.size - first_scratch_buffer;
  for (int b = first_scratch_buffer; b < source.buffer_sizes.size; ++b) {
    const int buffer = p.buffer_sizes.push(source.buffer_sizes.at[b] * batch);
    if (source.hosts.at[b] != 0) p.hosts.at[buffer] = first_buffer + source.hosts.at[b];
  }
  const auto in_scratch = [&](const access& each) { return batch * each.address + counter(0, batch); };

  const heap_array<int> twins(source.nodes.size);
  const auto twin_of = [&](int id) { return id < 0 ? -twins.at[-id] : twins.at[id]; };
  for (const stage& s : source.stages) {
    p.begin_stage_like(source, s, batch);
    for (const access* r = source.reads.at + s.reads.first; r != source.reads.at + s.reads.last; ++r)
      twins.at[r->node] =
          r->buffer == input_buffer ? read(r->address).id : p.read(first_buffer + r->buffer, in_scratch(*r));
    for (int id = s.nodes.first; id < s.nodes.last; ++id)
      if (const node& n = source.nodes.at[id]; n.kind == node_kind::sum)
        twins.at[id] = p.add(twins.at[n.left], twin_of(n.right));
      else if (n.kind == node_kind::product)
        twins.at[id] =
            p.multiply(twins.at[n.left], p.constants.adopt(source.constants, n.right, window_start));
    for (const access* w = source.writes.at + s.writes.first; w != source.writes.at + s.writes.last; ++w)
      if (w->buffer == output_buffer)
        write(w->address, signal{&p, twin_of(w->node)});
      else
        p.write(first_buffer + w->buffer, in_scratch(*w), twin_of(w->node));
  }
}

/// The plan of a kernel, on each copy. Several copies run side by side, and are turned to lie so where they
/// do not.
constexpr void import_kernel(plan& p, const plan& kernel, int window_start, const copies& c, const operand& x,
                             const operand& y) {
  const int batch = c.count();
  const copies in_lanes{1, batch};
  const auto turned = [&](const place& at) { return place{{}, at.r, c.inner * at.o + at.b}; };
  const bool reads_in_lanes = c.outer == 1 || (c.inner == 1 && x.turned_by != 0),
             writes_in_lanes = c.outer == 1;
  const operand from = reads_in_lanes ? x : new_operand(p, in_lanes, kernel.inputs(), x.parts);
  const operand to = writes_in_lanes ? y : new_operand(p, in_lanes, kernel.outputs(), y.parts);

  if (!reads_in_lanes)
    move_all(p, c, kernel.inputs(), x.parts, true,
             [&](const place& at) { from.write(in_lanes, turned(at), x.read(c, at)); });
  const affine lane = counter(0, batch);
  import_stages(
      p, kernel, batch, window_start,
      [&](const affine& r) {
        return reads_in_lanes && c.outer > 1 ? x.read(c, {lane, r, {}}) : from.read(in_lanes, {{}, r, lane});
      },
      [&](const affine& r, signal value) { to.write(in_lanes, {{}, r, lane}, value); });
  if (!writes_in_lanes)
    move_all(p, c, kernel.outputs(), y.parts, true,
             [&](const place& at) { y.write(c, at, to.read(in_lanes, turned(at))); });
}

}  // namespace cosmith::detail

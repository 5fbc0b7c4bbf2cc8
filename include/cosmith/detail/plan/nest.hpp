#pragma once

#include <cosmith/detail/numbers/terms/evaluator.hpp>
#include <cosmith/detail/plan/transpose.hpp>
#include <cosmith/detail/plan/view.hpp>

// Puts one plan inside another: stage by stage, or written out as straight-line code.

namespace cosmith::detail {

/// Appends the stages of `source`, for `batch` copies along axis 0, which `source` must then leave free. Its
/// own input and output go through `read(address)` and `write(address, value)`.
template <class Read, class Write>
constexpr void nest(plan& p, const plan& source, int batch, int window_start, const Read& read,
                    const Write& write) {
  const int first_buffer = p.buffer_sizes.size - first_scratch_buffer;
  for (int b = first_scratch_buffer; b < source.buffer_sizes.size; ++b) {
    const int buffer = p.buffer_sizes.push(source.buffer_sizes.at[b] * batch);
    if (source.homes.at[b] != 0) p.homes.at[buffer] = first_buffer + source.homes.at[b];
  }
  const auto in_scratch = [&](const access& a) { return batch * a.address + counter(0, batch); };
  const auto read_twin = [&](const access& a) {
    return a.buffer == input_buffer ? read(a.address).id : p.read(first_buffer + a.buffer, in_scratch(a));
  };

  for (const stage& s : source.stages) {
    p.begin_stage_like(source, s, batch);
    p.last_stage().joins = s.joins;
    p.last_stage().continues_pass = s.continues_pass;
    const stage_copy twins(source, s);
    twins.make(p, read_twin,
               [&](int term) { return p.constants.adopt(source.constants, term, window_start); });
    for (const access& a : source.writes_of(s))
      if (a.buffer == output_buffer)
        write(a.address, signal{&p, twins[a.node]});
      else
        p.write(first_buffer + a.buffer, in_scratch(a), twins[a.node]);
  }
}

constexpr void nest_transposed(plan& p, const plan& source, const view& from, const view& to) {
  plan transposed;
  transpose_plan(transposed, source);
  nest(
      p, transposed, 1, 0, [&](const affine& i) { return from[i]; },
      [&](const affine& i, signal value) { to.set(i, value); });
}

/// Writes out every repetition of `source` inside the current stage of `p`, from the nodes `in` to the nodes
/// `out`. Each twiddle becomes a single number on the way, so the trivial ones fold.
///
/// `window` names p's terms for the source's window; without it they stay window terms.
constexpr void expand(plan& p, const plan& source, const int* in, int* out, const int* window = nullptr) {
  int start[plan::max_buffers]{}, total = 0;
  for (int b = 0; b < source.buffer_sizes.size; ++b) {
    start[b] = total;
    total += source.buffer_sizes.at[b];
  }
  const heap_array<int> memory(total);
  for (int i = 0; i < source.inputs(); ++i) memory.at[i] = in[i];

  evaluator<term_pool> term_at(source.constants, p.constants, window);
  position where{};
  const auto read = [&](const access& a) { return memory.at[start[a.buffer] + a.address(where)]; };
  for (const stage& s : source.stages) {
    const stage_copy twins(source, s);
    for (int i = 0; i < s.repetitions(); ++i) {
      where = source.position_in(s, i);
      twins.make(p, read, [&](int term) { return term_at(term, where); });
      for (const access& a : source.writes_of(s))
        memory.at[start[a.buffer] + a.address(where)] = twins[a.node];
    }
  }
  for (int i = 0; i < source.outputs(); ++i) out[i] = memory.at[start[output_buffer] + i];
}

/// Appends one stage of straight-line code that does all that `source` does.
constexpr void append_flattened(plan& p, const plan& source, const view& from, const view& to) {
  once(p);
  const heap_array<int> in(source.inputs()), out(source.outputs());
  for (int i = 0; i < source.inputs(); ++i) in.at[i] = from[fixed(i)].id;
  expand(p, source, in.at, out.at);
  for (int i = 0; i < source.outputs(); ++i) to.set(fixed(i), {&p, out.at[i]});
}

/// Makes the plan one stage with no repetitions.
constexpr void flatten(plan& p) {
  if (p.stages.size == 1 && p.stages.at[0].repetitions() == 1) return;
  plan staged;
  p.move_to(staged);
  p.open(staged.inputs(), staged.outputs(), staged.route);
  append_flattened(p, staged, input_of(p), output_of(p));
  p.close_stage();
}

/// One copy of a scalar plan in each lane, for transforms that are stored one after another.
constexpr void side_by_side(plan& p, const plan& scalar, const machine& m) {
  p.open(scalar.inputs() * m.lanes, scalar.outputs() * m.lanes, scalar.route);
  p.layout = {m, true};
  p.batch = m.lanes;
  append_flattened(p, scalar, {&p, input_buffer, scalar.inputs() * along(0)},
                   {&p, output_buffer, scalar.outputs() * along(0)});
  p.close_stage();
}

}  // namespace cosmith::detail

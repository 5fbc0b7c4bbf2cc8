#pragma once

#include <cosmith/detail/numbers/terms/evaluator.hpp>
#include <cosmith/detail/plan/view.hpp>

namespace cosmith::detail {

/// Writes out every repetition of one plan inside the current stage of another. Each twiddle becomes a single
/// number on the way, so the trivial ones fold.
class expander {
 public:
  /// `window` names the target's terms for the source's window; without it they stay window terms.
  constexpr expander(const plan& source, plan& target, const int* window = nullptr)
      : source_(source), target_(target), term_at_(source.constants, target.constants, window) {}

  /// `in` and `out` hold nodes of the target.
  constexpr void operator()(const int* in, int* out) {
    int start[plan::max_buffers]{}, total = 0;
    for (int b = 0; b < source_.buffer_sizes.size; ++b) {
      start[b] = total;
      total += source_.buffer_sizes.at[b];
    }
    const heap_array<int> memory(total);
    for (int i = 0; i < source_.inputs(); ++i) memory.at[i] = in[i];

    for (const stage& s : source_.stages) {
      const heap_array<int> copies(s.nodes.last - s.nodes.first);
      for (int i = 0; i < s.repetitions(); ++i) {
        const int i2 = i / (s.count[0] * s.count[1]);
        const position where{{i % s.count[0], i / s.count[0] % s.count[1], i2, source_.index_at(s, i2)}};
        expand_repetition(s, where, copies.at, memory.at, start);
      }
    }
    for (int i = 0; i < source_.outputs(); ++i) out[i] = memory.at[start[output_buffer] + i];
  }

 private:
  constexpr void expand_repetition(const stage& s, const position& where, int* copies, int* memory,
                                   const int* start) {
    const int first = s.nodes.first;
    const auto copy_of = [&](int id) {
      if (id == 0) return 0;
      return id > 0 ? copies[id - first] : -copies[-id - first];
    };
    for (const access* r = source_.reads.at + s.reads.first; r != source_.reads.at + s.reads.last; ++r)
      copies[r->node - first] = memory[start[r->buffer] + r->address(where)];
    for (int id = first; id < s.nodes.last; ++id)
      if (const node& n = source_.nodes.at[id]; n.kind != node_kind::read)
        copies[id - first] = n.kind == node_kind::sum
                                 ? target_.add(copies[n.left - first], copy_of(n.right))
                                 : target_.multiply(copies[n.left - first], term_at_(n.right, where));
    for (const access* w = source_.writes.at + s.writes.first; w != source_.writes.at + s.writes.last; ++w)
      memory[start[w->buffer] + w->address(where)] = copy_of(w->node);
  }

  const plan& source_;
  plan& target_;
  evaluator<term_pool> term_at_;
};

/// Appends one stage of straight-line code that does all that `source` does.
constexpr void append_flattened(plan& p, const plan& source, const view& from, const view& to) {
  once(p);
  const heap_array<int> in(source.inputs()), out(source.outputs());
  for (int i = 0; i < source.inputs(); ++i) in.at[i] = from[fixed(i)].id;
  expander(source, p)(in.at, out.at);
  for (int i = 0; i < source.outputs(); ++i) to.set(fixed(i), {&p, out.at[i]});
}

/// Makes `p` the same map as `source`, in one stage.
constexpr void flatten(plan& p, const plan& source) {
  p.open(source.inputs(), source.outputs(), source.layout);
  append_flattened(p, source, {&p, input_buffer}, {&p, output_buffer});
  p.close_stage();
}

}  // namespace cosmith::detail

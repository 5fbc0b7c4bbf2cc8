#pragma once

#include <cosmith/detail/plan/plan.hpp>
#include <cosmith/detail/support/arithmetic.hpp>

// Drops the writes and repetitions of a looped plan that its output does not need. Low frequencies lie at the
// two ends of a spectrum, so it is enough to know how much of each end of a buffer is read.

namespace cosmith::detail {

/// The elements before `head`, and those from `tail` on.
struct needed_ends {
  int head;
  int tail;

  constexpr bool meets(const interval& r) const { return r.first < head || r.last > tail; }

  constexpr void add(const interval& r) {
    if (r.last - head <= tail - r.first)
      head = larger(head, r.last);
    else
      tail = smaller(tail, r.first);
  }

  /// Of `count` steps through `r`, how many it takes to leave the needed end for good.
  constexpr int steps_within(const interval& r, int step, int count) const {
    if (step > 0 && r.last <= tail) return divide_up(head - r.first, step);
    if (step < 0 && r.first >= head) return divide_up(r.last - tail, -step);
    return count;
  }
};

constexpr void drop_unneeded_writes(plan& p, stage& s, const needed_ends* needed) {
  int kept = s.writes.first, repetitions = 1;
  for (int w = s.writes.first; w < s.writes.last; ++w) {
    const access written = p.writes.at[w];
    const interval r = reach(s, written.address);
    if (!needed[written.buffer].meets(r)) continue;
    p.writes.at[kept] = written;
    ++kept;
    repetitions =
        larger(repetitions, needed[written.buffer].steps_within(r, written.address.step[1], s.count[1]));
  }
  s.writes.last = kept;
  // Whole vectors, so that no lane computes on what was never written.
  s.count[1] = smaller(s.count[1], round_up(repetitions, p.layout.lanes));
}

/// For each node of a stage, whether a write depends on it.
struct live_nodes : heap_array<bool> {
  constexpr live_nodes(const plan& p, const stage& s) : heap_array(s.nodes.last) {
    for (const access& written : p.writes_of(s)) at[magnitude(written.node)] = true;
    for (int id = s.nodes.last - 1; id >= s.nodes.first; --id) {
      const node& n = p.nodes.at[id];
      if (!at[id] || n.kind == node_kind::read) continue;
      at[n.left] = true;
      if (n.kind != node_kind::product) at[magnitude(n.right)] = true;
    }
  }
};

/// The plan must be closed.
constexpr void prune(plan& p) {
  needed_ends needed[plan::max_buffers]{};
  for (int b = 0; b < p.buffer_sizes.size; ++b) needed[b].tail = p.buffer_sizes.at[b];
  needed[output_buffer].head = p.outputs();
  for (int i = p.stages.size - 1; i >= 0; --i) {
    stage& s = p.stages.at[i];
    drop_unneeded_writes(p, s, needed);
    const live_nodes live(p, s);
    for (const access& source : p.reads_of(s))
      if (live.at[source.node]) needed[source.buffer].add(reach(s, source.address));
  }
}

}  // namespace cosmith::detail

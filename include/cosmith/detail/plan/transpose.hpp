#pragma once

#include <cosmith/detail/plan/plan.hpp>

namespace cosmith::detail {

/// What flows back into each node of a stage from its users. It is summed only when the node's turn comes:
/// running totals for all the nodes at once would not fit in the registers.
class backflow {
 public:
  constexpr backflow(plan& p, const stage& s)
      : p_(p),
        first_(s.nodes.first),
        latest_(s.nodes.last - first_),
        parts_(1 + 2 * s.nodes.size() + s.writes.size()) {}

  constexpr void send(int to, int value, int term = 1) {
    int& latest = latest_.at[(to < 0 ? -to : to) - first_];
    ++count_;
    parts_.at[count_] = {to < 0 ? -value : value, term, latest};
    latest = count_;
  }

  constexpr int collect(int id) const {
    int total = 0;
    for (int i = latest_.at[id - first_]; i != 0; i = parts_.at[i].earlier)
      total = p_.add(total, p_.multiply(parts_.at[i].value, parts_.at[i].term));
    return total;
  }

 private:
  struct part {
    int value;
    int term;
    int earlier;
  };

  plan& p_;
  int first_;
  int count_ = 0;
  heap_array<int> latest_;
  heap_array<part> parts_;
};

/// Makes `p` the transposed matrix: the same graph with every arrow reversed, at the same cost.
constexpr void transpose_plan(plan& p, const plan& forward) {
  p.open(forward.outputs(), forward.inputs(), forward.route);
  p.layout = forward.layout;
  p.constants.assign(forward.constants);
  p.homes = forward.homes;
  for (int b = first_scratch_buffer; b < forward.buffer_sizes.size; ++b)
    p.buffer_sizes.push(forward.buffer_sizes.at[b]);
  const auto opposite = [](int buffer) { return buffer < first_scratch_buffer ? 1 - buffer : buffer; };

  for (int s = forward.stages.size - 1; s >= 0; --s) {
    const stage& original = forward.stages.at[s];
    p.begin_stage_like(forward, original);
    p.last_stage().continues_pass = s + 1 < forward.stages.size && forward.stages.at[s + 1].continues_pass;
    p.last_stage().hands_on = s > 0 && forward.stages.at[s - 1].hands_on;
    if (original.joins != neighbour::none)
      p.last_stage().joins = original.joins == neighbour::next ? neighbour::previous : neighbour::next;

    backflow flow(p, original);
    for (const access& written : forward.writes_of(original)) {
      const int value = p.read(opposite(written.buffer), written.address);
      if (written.node != 0) flow.send(written.node, value);
    }
    for (int id = original.nodes.last - 1; id >= original.nodes.first; --id) {
      const node& n = forward.nodes.at[id];
      if (n.kind == node_kind::read) continue;
      const int value = flow.collect(id);
      flow.send(n.left, value, n.kind == node_kind::product ? n.right : 1);
      if (n.kind == node_kind::sum) flow.send(n.right, value);
    }
    for (const access& source : forward.reads_of(original))
      p.write(opposite(source.buffer), source.address, flow.collect(source.node));
  }
  p.close_stage();
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/numbers/terms/terms.hpp>
#include <cosmith/detail/plan/layout.hpp>

// A plan is what algorithms produce: a list of stages, each a small graph of scalar operations that is
// repeated over up to three axes. It knows nothing of vectors. Nodes are named like terms: 0 is zero, -n
// negates n.

namespace cosmith::detail {

enum class node_kind : unsigned char { read, sum, product };

struct node {
  node_kind kind;
  int left;        ///< a positive node
  int right;       ///< a signed node in a sum; a positive term in a product
  int first_user;  ///< the nodes with this one on their left, chained for finding common subexpressions
  int next_user;

  constexpr bool operator==(const node&) const = default;
};

inline constexpr int input_buffer = 0;
inline constexpr int output_buffer = 1;
inline constexpr int first_scratch_buffer = 2;

/// Where a node is read from or written to.
struct access {
  int buffer;
  affine address;
  int node;

  constexpr bool operator==(const access&) const = default;
};

struct interval {
  int first;
  int last;  ///< one past the end

  constexpr bool operator==(const interval&) const = default;
};

struct stage {
  int count[axis_count];
  interval indices;  ///< the scrambled coordinate for each step of axis 2, if addresses use it
  int index_limit;   ///< one more than the largest of those, or 0
  interval nodes;
  interval reads;
  interval writes;
  bool continues_pass;  ///< it finishes the pass over the data that the stage before began

  constexpr int repetitions() const { return count[0] * count[1] * count[2]; }
  constexpr bool operator==(const stage&) const = default;
};

struct plan {
  static constexpr int max_buffers = 400;

  detail::layout layout;
  term_pool constants;
  list<node> nodes;
  list<access> reads;
  list<access> writes;
  list<stage> stages;
  list<int> indices;
  bounded_vector<int, max_buffers> buffer_sizes;
  /// For each buffer that one stage writes over the buffer that it reads, the first of that chain; or 0.
  fixed_array<int, max_buffers> hosts{};
  /// While building: how many transforms the next stages run side by side, along axis 0.
  int batch = 1;

  constexpr plan() = default;
  constexpr plan(int inputs, int outputs, const detail::layout& l) { open(inputs, outputs, l); }

  /// Starts an empty plan.
  constexpr void open(int inputs, int outputs, const detail::layout& l) {
    layout = l;
    constants.open();
    nodes.push({});
    buffer_sizes.push(inputs);
    buffer_sizes.push(outputs);
  }

  /// Leaves this plan empty, to be built anew from `other`.
  constexpr void move_to(plan& other) {
    other.layout = layout;
    other.constants.assign(constants);
    other.buffer_sizes = buffer_sizes;
    other.hosts = hosts;
    nodes.move_to(other.nodes);
    reads.move_to(other.reads);
    writes.move_to(other.writes);
    stages.move_to(other.stages);
    indices.move_to(other.indices);
    constants.assign({});
    buffer_sizes = {};
    hosts = {};
  }

  constexpr room capacities() const {
    return {{constants.terms.capacity(), nodes.capacity(), reads.capacity(), writes.capacity(),
             stages.capacity(), indices.capacity()}};
  }

  constexpr int inputs() const { return buffer_sizes.at[input_buffer]; }
  constexpr int host_of(int buffer) const { return hosts.at[buffer] != 0 ? hosts.at[buffer] : buffer; }
  constexpr int outputs() const { return buffer_sizes.at[output_buffer]; }

  constexpr void begin_stage(int count0, int count1, int count2) {
    close_stage();
    stages.push({{count0, count1, count2},
                 {indices.size, indices.size},
                 0,
                 {nodes.size, 0},
                 {reads.size, 0},
                 {writes.size, 0},
                 false});
  }

  /// Gives the last stage the scrambled coordinate of its next step along axis 2.
  constexpr void add_index(int index) {
    stage& last = stages.at[stages.size - 1];
    last.indices.last = indices.push(index) + 1;
    if (index >= last.index_limit) last.index_limit = index + 1;
  }

  /// Begins a stage with the counts and the indices of one in another plan.
  constexpr void begin_stage_like(const plan& other, const stage& s, int copies = 1) {
    begin_stage(s.count[0] * copies, s.count[1], s.count[2]);
    for (int i = s.indices.first; i < s.indices.last; ++i) add_index(other.indices.at[i]);
  }

  constexpr int index_at(const stage& s, int step) const {
    return s.index_limit == 0 ? 0 : indices.at[s.indices.first + step];
  }

  /// Ends the last stage. A plan must be closed before it is read.
  constexpr void close_stage() {
    if (stages.size == 0) return;
    stage& last = stages.at[stages.size - 1];
    last.nodes.last = nodes.size;
    last.reads.last = reads.size;
    last.writes.last = writes.size;
  }

  constexpr int read(int buffer, const affine& address) {
    const int id = nodes.push({node_kind::read, 0, 0, 0, 0});
    reads.push({buffer, address, id});
    return id;
  }

  constexpr void write(int buffer, const affine& address, int id) { writes.push({buffer, address, id}); }

  /// a + b, with zeros folded and the sign moved out.
  constexpr int add(int a, int b) {
    if (a == 0 || b == 0 || a == -b) return a + b;
    const int older = (a < 0 ? -a : a) < (b < 0 ? -b : b) ? a : b, newer = a + b - older;
    return older > 0 ? share(node_kind::sum, older, newer) : -share(node_kind::sum, -older, -newer);
  }

  /// a·term, with 0 and ±1 folded, the sign moved out, and successive factors merged into one constant.
  constexpr int multiply(int a, int term) {
    if (a == 0 || term * term <= 1) return a * term;
    const int operand = a < 0 ? -a : a, factor = term < 0 ? -term : term;
    const node inner = nodes.at[operand];
    const int id = inner.kind == node_kind::product
                       ? multiply(inner.left, constants.multiply(inner.right, factor))
                       : share(node_kind::product, operand, factor);
    return a * term < 0 ? -id : id;
  }

 private:
  constexpr int share(node_kind kind, int left, int right) {
    const int users = nodes.at[left].first_user;
    for (int id = users; id != 0; id = nodes.at[id].next_user)
      if (nodes.at[id].right == right && nodes.at[id].kind == kind) return id;
    const int id = nodes.push({kind, left, right, 0, users});
    nodes.at[left].first_user = id;
    return id;
  }
};

/// A plan that can be a constexpr variable. `build(plan&)` fills it.
template <room Room>
struct stored_plan : plan {
  template <class Build>
  constexpr explicit stored_plan(const Build& build) {
    constants.terms.live_in(terms_);
    nodes.live_in(nodes_);
    reads.live_in(reads_);
    writes.live_in(writes_);
    stages.live_in(stages_);
    indices.live_in(indices_);
    build(*this);
  }

 private:
  fixed_array<term, Room.at[0]> terms_{};
  fixed_array<node, Room.at[1]> nodes_{};
  fixed_array<access, Room.at[2]> reads_{};
  fixed_array<access, Room.at[3]> writes_{};
  fixed_array<stage, Room.at[4]> stages_{};
  fixed_array<int, Room.at[5]> indices_{};
};

}  // namespace cosmith::detail

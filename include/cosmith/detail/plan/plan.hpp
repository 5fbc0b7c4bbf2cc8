#pragma once

#include <cosmith/detail/numbers/terms/terms.hpp>
#include <cosmith/detail/plan/route.hpp>

// A plan is what algorithms produce: a list of stages, each a small graph of scalar operations that is
// repeated over up to three axes. It knows nothing of vectors. Nodes are named like terms: 0 is zero, -n
// negates n.

namespace cosmith::detail {

enum class node_kind : unsigned char {
  read,
  sum,
  product,
  power,  ///< left² + right², where right may be zero
  root    ///< of left
};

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

/// The neighbour that `fuse` may take a stage into.
enum class neighbour : unsigned char { none, previous, next };

/// What a stage does for block floating point; see plan/scaling.hpp.
enum class scaling_role : unsigned char {
  none,
  measures,  ///< it only notes how many bits the numbers need that it would copy
  rescales,  ///< it has no graph, and chooses the shift that gives those numbers `filled_bits`
  shifts     ///< it applies that shift to what it reads
};

struct scaling {
  scaling_role role;
  int filled_bits;
  int most_up;
  int most_down;
  int narrowing;  ///< the bits that are rounded off each result
  bool measures_results;
  int widening;       ///< the bits by which each input is shifted up in any case
  bool rounds_early;  ///< of an instruction; see codegen/lowerings/shifts.hpp

  constexpr bool operator==(const scaling&) const = default;
};

/// What rounds a result before it is narrowed.
constexpr int half_of(const scaling& how) { return 1 << how.narrowing >> 1; }

struct stage {
  int count[axis_count];
  interval indices;  ///< the scrambled coordinate for each step of axis 2, if addresses use it
  int index_limit;   ///< one more than the largest of those, or 0
  interval nodes;
  interval reads;
  interval writes;
  bool continues_pass;  ///< it finishes the pass over the data that the stage before began
  neighbour joins;
  detail::scaling scaling;
  /// Its writes come in pairs, the parts of complex numbers, and those are to stay in neighbouring lanes.
  bool is_interleaved;
  /// Each step of axis 2 writes a part of one buffer that only the same step of the next stage reads. So the
  /// two may take turns, and one part may stand for all.
  bool hands_on;

  constexpr int repetitions() const { return count[0] * count[1] * count[2]; }
  constexpr bool operator==(const stage&) const = default;
};

/// The addresses that an access reaches over all repetitions lie in this interval.
constexpr interval reach(const stage& s, const affine& address) {
  interval r{address.offset, address.offset + 1};
  for (int axis = 0; axis <= scrambled_axis; ++axis) {
    const int travel = address.step[axis] * ((axis == scrambled_axis ? s.index_limit : s.count[axis]) - 1);
    (travel < 0 ? r.first : r.last) += travel;
  }
  return r;
}

/// The input or the output may be cut into rows that need not be adjacent, as in an image. 0 means one piece.
struct row_lengths {
  int input;
  int output;
  bool are_apart;  ///< the input and the output may not share memory
  int supplied = 0;

  constexpr bool operator==(const row_lengths&) const = default;
};

/// Which products become multiply-adds.
enum class contraction : unsigned char {
  none,        ///< each is rounded before it is added, whatever the compiler would do
  single_use,  ///< as many operations as before, and in integers the same bits
  butterfly    ///< also one that is added in one sum and subtracted in another
};

/// How a plan becomes code. It starts as the route has it.
struct layout : machine {
  bool unrolled = false;
  bool paired_order = false;
  bool overlaps = false;
  bool output_is_scratch = false;  ///< scratch may lie in the output, once the input has been read
  bool supplies_window = false;    ///< the constants that depend on the window come with the call
  detail::contraction contraction = contraction::single_use;
  row_lengths rows{};

  constexpr bool operator==(const layout&) const = default;
};

struct plan {
  static constexpr int max_buffers = 400;

  detail::route route;
  detail::layout layout;
  term_pool constants;
  list<node> nodes;
  list<access> reads;
  list<access> writes;
  list<stage> stages;
  list<int> indices;
  bounded_vector<int, max_buffers> buffer_sizes;
  /// For each buffer that one stage writes over the buffer that it reads, the first of that chain; or 0.
  fixed_array<int, max_buffers> homes{};
  /// While building: how many transforms the next stages run side by side, along axis 0.
  int batch = 1;

  /// Starts an empty plan.
  constexpr void open(int inputs, int outputs, const detail::route& r) {
    route = r;
    layout = {r.machine, is_unrolled(r.storage), r.paired_order, r.overlaps};
    constants.open();
    nodes.push({});
    buffer_sizes.push(inputs);
    buffer_sizes.push(outputs);
  }

  /// Leaves this plan empty, to be built anew from `other`.
  constexpr void move_to(plan& other) {
    other.route = route;
    other.layout = layout;
    other.constants.assign(constants);
    other.buffer_sizes = buffer_sizes;
    other.homes = homes;
    nodes.move_to(other.nodes);
    reads.move_to(other.reads);
    writes.move_to(other.writes);
    stages.move_to(other.stages);
    indices.move_to(other.indices);
    constants.assign({});
    buffer_sizes = {};
    homes = {};
  }

  constexpr room capacities() const {
    return {{constants.terms.capacity(), nodes.capacity(), reads.capacity(), writes.capacity(),
             stages.capacity(), indices.capacity()}};
  }

  constexpr int inputs() const { return buffer_sizes.at[input_buffer]; }
  constexpr int home_of(int buffer) const { return homes.at[buffer] != 0 ? homes.at[buffer] : buffer; }
  constexpr int outputs() const { return buffer_sizes.at[output_buffer]; }

  constexpr sublist<access> reads_of(const stage& s) const {
    return {reads.at + s.reads.first, reads.at + s.reads.last};
  }
  constexpr sublist<access> writes_of(const stage& s) const {
    return {writes.at + s.writes.first, writes.at + s.writes.last};
  }
  constexpr stage& last_stage() { return stages.at[stages.size - 1]; }

  /// Repetition i of a stage, with axis 0 counted first.
  constexpr position position_in(const stage& s, int i) const {
    const int outer = i / (s.count[0] * s.count[1]);
    return {{i % s.count[0], i / s.count[0] % s.count[1], outer, index_at(s, outer)}};
  }

  constexpr void begin_stage(int count0, int count1, int count2) {
    close_stage();
    is_open_ = true;
    stages.push({{count0, count1, count2},
                 {indices.size, indices.size},
                 0,
                 {nodes.size, 0},
                 {reads.size, 0},
                 {writes.size, 0},
                 false,
                 neighbour::none,
                 {},
                 false,
                 false});
  }

  /// Gives the last stage the scrambled coordinate of its next step along axis 2.
  constexpr void add_index(int index) {
    stage& last = last_stage();
    last.indices.last = indices.push(index) + 1;
    if (index >= last.index_limit) last.index_limit = index + 1;
  }

  /// Begins a stage with the counts and the indices of one in another plan.
  constexpr void begin_stage_like(const plan& other, const stage& s, int copies = 1) {
    begin_stage(s.count[0] * copies, s.count[1], s.count[2]);
    last_stage().is_interleaved = s.is_interleaved && copies == 1;
    for (int i = s.indices.first; i < s.indices.last; ++i) add_index(other.indices.at[i]);
  }

  constexpr int index_at(const stage& s, int step) const {
    return s.index_limit == 0 ? 0 : indices.at[s.indices.first + step];
  }

  /// Ends the last stage. A plan must be closed before it is read.
  constexpr void close_stage() {
    if (!is_open_) return;
    is_open_ = false;
    stage& last = last_stage();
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
    const int id = inner.kind == node_kind::product && may_merge(inner.right, factor)
                       ? multiply(inner.left, constants.multiply(inner.right, factor))
                       : share(node_kind::product, operand, factor);
    return a * term < 0 ? -id : id;
  }

  /// a² + b², where a is zero only if b is.
  constexpr int power(int a, int b) {
    if (a == 0 && b != 0) generator_limit_exceeded();
    return a == 0 ? 0 : share(node_kind::power, magnitude(a), magnitude(b));
  }

  constexpr int root(int a) { return a == 0 ? 0 : share(node_kind::root, a, 0); }

  /// A node like n, which is not linear, on other operands.
  constexpr int like(const node& n, int left, int right) {
    return n.kind == node_kind::power ? power(left, right) : root(left);
  }

  /// a·term. Where a is a sum of two fixed multiples, their constants take the term, at no cost.
  constexpr int multiply_through(int a, int term) {
    const node sum = nodes.at[magnitude(a)];
    if (sum.kind != node_kind::sum || !is_fixed_multiple(sum.left) || !is_fixed_multiple(sum.right))
      return multiply(a, term);
    const int left = multiply(sum.left, a < 0 ? -term : term);
    return add(left, multiply(sum.right, a < 0 ? -term : term));
  }

  /// Whether it is a product with a constant that no loop changes, and that may take further factors.
  constexpr bool is_fixed_multiple(int a) const {
    const node& n = nodes.at[a < 0 ? -a : a];
    return n.kind == node_kind::product && constants.terms.at[n.right].axes == 0 &&
           !constants.terms.at[n.right].stands_alone();
  }

 private:
  constexpr bool may_merge(int a, int b) const {
    return !constants.terms.at[a].stands_alone() && !constants.terms.at[b].stands_alone();
  }

  /// Each statement here shortens the longest code that `traced` can take.
  constexpr int share(node_kind kind, int left, int right) {
    for (int id = nodes.at[left].first_user; id != 0; id = nodes.at[id].next_user)
      if (nodes.at[id].right == right && nodes.at[id].kind == kind) return id;
    const int id = nodes.push({kind, left, right, 0, nodes.at[left].first_user});  // may move the nodes
    return nodes.at[left].first_user = id;
  }

  bool is_open_ = false;
};

/// The twins of the nodes of a stage, in another graph that has `add` and `multiply`.
class stage_copy {
 public:
  constexpr stage_copy(const plan& from, const stage& s) : from_(from), s_(s), twins_(s.nodes.size()) {}

  /// `read(access)` gives the twin of a read, and `factor(term)` that of a constant. `to` may be `from`.
  template <class Graph, class Read, class Factor>
  constexpr void make(Graph& to, const Read& read, const Factor& factor) const {
    const int first = s_.nodes.first;
    int* const twins = twins_.at;
    for (int id = first, last = s_.nodes.last, r = s_.reads.first; id < last; ++id)
      if (const node n = from_.nodes.at[id]; n.kind == node_kind::sum)
        twins[id - first] =
            to.add(twins[n.left - first], n.right > 0 ? twins[n.right - first] : -twins[-n.right - first]);
      else
        twins[id - first] = n.kind == node_kind::product ? to.multiply(twins[n.left - first], factor(n.right))
                            : n.kind == node_kind::read  ? read(from_.reads.at[r++])
                                                         : nonlinear_twin(to, n);
  }

  constexpr int operator[](int id) const {
    return id == 0 ? 0 : id > 0 ? twins_.at[id - s_.nodes.first] : -twins_.at[-id - s_.nodes.first];
  }

 private:
  constexpr int nonlinear_twin(plan& to, const node& n) const {
    return to.like(n, (*this)[n.left], (*this)[n.right]);
  }

  /// No other graph has such nodes.
  static constexpr int nonlinear_twin(const auto& /*to*/, const node& n) {
    if (n.kind >= node_kind::power) generator_limit_exceeded();
    return 0;
  }

  const plan& from_;
  stage s_;
  heap_array<int> twins_;
};

/// How often the plan goes over its data.
constexpr int pass_count(const plan& p) {
  int count = 0;
  for (const stage& s : p.stages) count += s.writes.size() > 0 && !s.continues_pass ? 1 : 0;
  return p.layout.unrolled ? 1 : count;
}

/// The stages after the last that reads the input, which may be the same memory, and before the first that
/// writes the output.
constexpr interval output_vacancy(const plan& p) {
  interval vacancy{0, p.stages.size};
  for (int s = 0; s < p.stages.size; ++s) {
    for (const access& read : p.reads_of(p.stages.at[s]))
      if (read.buffer == input_buffer) vacancy.first = s + 1;
    for (const access& written : p.writes_of(p.stages.at[s]))
      if (written.buffer == output_buffer) vacancy.last = smaller(vacancy.last, s);
  }
  return vacancy;
}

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

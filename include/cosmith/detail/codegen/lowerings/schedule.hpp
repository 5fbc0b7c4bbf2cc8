#pragma once

#include <cosmith/detail/codegen/lowerings/overlap.hpp>

// Orders a block so that values live briefly. Arithmetic keeps the recursive order of its algorithm. Loads
// and shuffles wait for their first user, and stores leave as soon as they can.

namespace cosmith::detail {

class scheduler {
 public:
  constexpr scheduler(const block& from, block& to) : from_(from), code_(from.code.at), to_(to) {}

  constexpr void operator()() {
    to_.code.push({});
    link();
    for (int id = 0; id < from_.code.size; ++id) {
      if (code_[id].op >= opcode::sum) place(id);
      for (int store = stores_after_.at[id]; store != 0; store = next_.at[store]) {
        if (goes_to(store, space::output)) finish_reading(store);
        place(store);
      }
    }
  }

 private:
  constexpr bool goes_to(int id, space s) const { return from_.cursors.at[code_[id].cursor].space == s; }

  /// Chains each store to the arithmetic that it waits for, and each shuffle to those with the same source.
  constexpr void link() {
    int last_reader = 0;
    for (int id = 1; id < from_.code.size; ++id) {
      const instruction& i = code_[id];
      if (is_load(i.op) && goes_to(id, space::output)) loads_of_output_.push(id);
      if (i.op == opcode::load_part) loads_of_parts_.push(id);
      const bool reads_input =
          is_load(i.op) ? goes_to(id, space::input) : waits_.at[i.left] < 0 || waits_.at[i.right] < 0;
      if (i.op >= opcode::sum) {
        waits_.at[id] = id;
        if (reads_input) last_reader = id;
        continue;
      }
      // Negative where the value is a mere move of the input.
      const int latest = larger(magnitude(waits_.at[i.left]), magnitude(waits_.at[i.right]));
      waits_.at[id] = reads_input ? -larger(latest, 1) : latest;
      if (i.op != opcode::shuffle) continue;
      next_.at[id] = shuffles_of_.at[i.left];
      shuffles_of_.at[i.left] = id;
    }
    for (int id = from_.code.size - 1; id > 0; --id) {
      if (!is_store(code_[id].op)) continue;
      int& first = stores_after_.at[larger(magnitude(waits_.at[id]),
                                           goes_to(id, space::output) && !is_scaled_pass_ ? last_reader : 0)];
      next_.at[id] = first;
      first = id;
    }
  }

  static constexpr bool overlap(const instruction& a, const instruction& b) {
    return a.offset < b.offset + b.width && b.offset < a.offset + a.width;
  }

  /// A pass of block floating point has too few registers for all its input. In place, it writes over only
  /// that which has the same address.
  constexpr bool stays_apart(const instruction& load, const instruction& store) const {
    return is_scaled_pass_ &&
           from_.cursors.at[load.cursor].elements == from_.cursors.at[store.cursor].elements &&
           !overlap(load, store);
  }

  /// A call may be in place, so no output is stored until all the input is loaded.
  constexpr void finish_reading(int store) {
    // Nor is a place in the output stored to before it is loaded.
    for (const int load : loads_of_output_)
      if (code_[load].cursor == code_[store].cursor && overlap(code_[load], code_[store])) place(load);
    for (int id = 1; id < from_.code.size && !input_is_read_; ++id)
      if (is_load(code_[id].op) && goes_to(id, space::input) && !stays_apart(code_[id], code_[store]))
        place(id);
    input_is_read_ = !is_scaled_pass_;
  }

  constexpr int place(int id) {
    if (placed_.at[id] != 0) return placed_.at[id];
    instruction i = code_[id];
    i.left = i.left == 0 || placed_.at[i.left] != 0 ? placed_.at[i.left] : place(i.left);
    i.right = i.right == 0 || placed_.at[i.right] != 0 ? placed_.at[i.right] : place(i.right);
    if (placed_.at[id] != 0) return placed_.at[id];
    placed_.at[id] = to_.code.push(i);
    // The other shuffles of the same pair go now, which frees the pair.
    if (i.op == opcode::shuffle)
      for (int other = shuffles_of_.at[code_[id].left]; other != 0; other = next_.at[other])
        if (code_[other].right == code_[id].right && code_[id].right != code_[id].left) place(other);
    // One instruction of the processor loads both parts.
    if (i.op == opcode::load_part)
      for (const int other : loads_of_parts_)
        if (code_[other].cursor == i.cursor && code_[other].offset == i.offset) place(other);
    return placed_.at[id];
  }

  const block& from_;
  const instruction* code_;
  block& to_;
  list<int> loads_of_output_;
  list<int> loads_of_parts_;
  bool is_scaled_pass_ =
      from_.scaling.role == scaling_role::shifts && from_.rows.input + from_.rows.output == 0;
  bool input_is_read_ = false;
  heap_array<int> placed_{from_.code.size};
  heap_array<int> waits_{from_.code.size};
  heap_array<int> next_{from_.code.size};
  heap_array<int> shuffles_of_{from_.code.size};
  heap_array<int> stores_after_{from_.code.size};
};

constexpr void schedule(block& b, const block& input) {
  b.follow(input);
  if (!b.overlaps) return scheduler(input, b)();
  block depth_first;
  scheduler(input, depth_first)();
  overlapper(depth_first, b)();
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/program/block.hpp>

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
      for (int store = stores_after_[id]; store != 0; store = next_[store]) {
        if (goes_to(store, space::output)) finish_reading();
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
      const bool reads_input =
          i.op == opcode::load ? goes_to(id, space::input) : waits_[i.left] < 0 || waits_[i.right] < 0;
      if (i.op >= opcode::sum) {
        waits_[id] = id, last_reader = reads_input ? id : last_reader;
        continue;
      }
      // Negative where the value is a mere move of the input.
      const int latest = larger(magnitude(waits_[i.left]), magnitude(waits_[i.right]));
      waits_[id] = reads_input ? -larger(latest, 1) : latest;
      if (i.op == opcode::shuffle) next_[id] = shuffles_of_[i.left], shuffles_of_[i.left] = id;
    }
    for (int id = from_.code.size - 1; id > 0; --id) {
      if (code_[id].op != opcode::store) continue;
      int& first = stores_after_[larger(magnitude(waits_[id]), goes_to(id, space::output) ? last_reader : 0)];
      next_[id] = first, first = id;
    }
  }

  /// A call may be in place, so no output is stored until all the input is loaded.
  constexpr void finish_reading() {
    for (int id = 1; id < from_.code.size && !input_is_read_; ++id)
      if (code_[id].op == opcode::load && goes_to(id, space::input)) place(id);
    input_is_read_ = true;
  }

  constexpr int place(int id) {
    if (placed_[id] != 0) return placed_[id];
    instruction i = code_[id];
    i.left = i.left == 0 || placed_[i.left] != 0 ? placed_[i.left] : place(i.left);
    i.right = i.right == 0 || placed_[i.right] != 0 ? placed_[i.right] : place(i.right);
    if (placed_[id] != 0) return placed_[id];
    placed_[id] = to_.code.push(i);
    // The other shuffles of the same pair go now, which frees the pair.
    if (i.op == opcode::shuffle)
      for (int other = shuffles_of_[code_[id].left]; other != 0; other = next_[other])
        if (code_[other].right == code_[id].right && code_[id].right != code_[id].left) place(other);
    return placed_[id];
  }

  const block& from_;
  const instruction* code_;
  block& to_;
  bool input_is_read_ = false;
  int placed_[block::max_instructions]{};
  int waits_[block::max_instructions]{};
  int next_[block::max_instructions]{};
  int shuffles_of_[block::max_instructions]{};
  int stores_after_[block::max_instructions]{};
};

constexpr block schedule(const block& b) {
  block result = without_code(b);
  scheduler(b, result)();
  return result;
}

}  // namespace cosmith::detail

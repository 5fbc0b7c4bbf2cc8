#pragma once

#include <cosmith/detail/codegen/block.hpp>

// An order that keeps few values alive makes each instruction wait for the one before, and a processor looks
// only so far past those. This moves independent work up into the waits, while the values fit the registers.

namespace cosmith::detail {

class overlapper {
 public:
  constexpr overlapper(const block& from, block& to) : code_(from.code.at), size_(from.code.size), to_(to) {}

  constexpr void operator()() {
    count_live_values();
    to_.code.push({});
    for (int cycle = 0, issued = 0; next_.at[0] != size_;) {
      if (issued < issue_width && issue_one(cycle)) {
        ++issued;
      } else {
        ++cycle;
        issued = 0;
      }
    }
  }

 private:
  static constexpr int issue_width = 4;
  /// Instructions that are looked at each time. More gain nothing, and cost compile time.
  static constexpr int window = 24;
  /// For a constant, or the copy that a multiply-add overwrites.
  static constexpr int spare_registers = 1;
  static constexpr int never = 1 << 30;

  /// In cycles, on the common processors.
  constexpr int latency_of(const instruction& i) const {
    if (i.op != opcode::shuffle) return i.op == opcode::multiply_add ? 4 : 3;
    return (i.mask[0] % to_.lanes >= to_.cheap_lanes ||
            i.mask[to_.lanes - 1] % to_.lanes < to_.lanes - to_.cheap_lanes)
               ? 3
               : 1;
  }

  /// Loads are not in the queue. Each goes with its first user, which may take it as an operand.
  constexpr void count_live_values() {
    for (int id = 1; id < size_; ++id) {
      ++uses_.at[code_[id].left];
      ++uses_.at[code_[id].right];
    }
    const heap_array<int> seen(size_);
    int live = 0, last = 0;
    for (int id = 1; id < size_; ++id) {
      const instruction& i = code_[id];
      if (is_load(i.op)) continue;
      ready_.at[id] = never;
      live += is_store(i.op) ? 0 : 1;
      for (const int operand : {i.left, i.right}) {
        if (operand == 0) continue;
        if (is_load(code_[operand].op) && seen.at[operand] == 0) ++live;
        if (++seen.at[operand] == uses_.at[operand]) --live;
      }
      live_.at[id] = live;
      next_.at[last] = id;
      last = id;
    }
    next_.at[last] = size_;
  }

  /// How many more values are alive once it has run.
  constexpr int growth_of(const instruction& i) const {
    const auto of_operand = [&](int id, int times) {
      return id == 0 ? 0 : (placed_.at[id] == 0 ? 1 : 0) - (uses_.at[id] == times ? 1 : 0);
    };
    return (is_store(i.op) ? 0 : 1) +
           (i.left == i.right ? of_operand(i.left, 2) : of_operand(i.left, 1) + of_operand(i.right, 1));
  }

  /// The first instruction whose operands are ready, and whose result has room until its old place.
  constexpr bool issue_one(int cycle) {
    int most_live = 0;
    for (int before = 0, id = next_.at[0], seen = 0; id != size_ && seen < window;
         before = id, id = next_.at[id], ++seen) {
      const instruction& i = code_[id];
      if (ready_.at[i.left] <= cycle && ready_.at[i.right] <= cycle && !passes_a_load(id)) {
        const int growth = growth_of(i);
        if (seen == 0 || growth <= 0 || most_live + growth <= to_.registers - spare_registers) {
          for (int passed = next_.at[0]; passed != id; passed = next_.at[passed]) live_.at[passed] += growth;
          next_.at[before] = next_.at[id];
          place(id);
          ready_.at[id] = cycle + latency_of(i);
          return true;
        }
      }
      if (live_.at[id] > most_live) most_live = live_.at[id];
    }
    return false;
  }

  /// A store may write over what an earlier load reads. At the head of the queue it takes those along.
  constexpr bool passes_a_load(int id) {
    if (!is_store(code_[id].op)) return false;
    for (; loaded_ < id; ++loaded_) {
      if (!is_load(code_[loaded_].op) || placed_.at[loaded_] != 0) continue;
      if (id != next_.at[0]) return true;
      place(loaded_);
    }
    return false;
  }

  constexpr int place(int id) {
    instruction i = code_[id];
    --uses_.at[i.left];
    --uses_.at[i.right];
    i.left = i.left == 0 || placed_.at[i.left] != 0 ? placed_.at[i.left] : place(i.left);
    i.right = i.right == 0 || placed_.at[i.right] != 0 ? placed_.at[i.right] : place(i.right);
    placed_.at[id] = to_.code.push(i);
    return placed_.at[id];
  }

  const instruction* code_;
  int size_;
  block& to_;
  int loaded_ = 1;                ///< every load before this one has been placed
  heap_array<int> uses_{size_};   ///< that are still to come
  heap_array<int> live_{size_};   ///< values, after each instruction of the queue
  heap_array<int> ready_{size_};  ///< the cycle
  heap_array<int> next_{size_};   ///< in the queue, which starts at 0
  heap_array<int> placed_{size_};
};

}  // namespace cosmith::detail

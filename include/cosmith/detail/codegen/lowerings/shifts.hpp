#pragma once

#include <cosmith/detail/codegen/block.hpp>

// To round a result is to add a half before the shift. Where each result holds just one of a few loads, as in
// a butterfly, those take the half `early`, and the bits are the same.

namespace cosmith::detail {

/// The instruction that each operand of each instruction comes from.
struct origins {
  heap_array<int> left;
  heap_array<int> right;

  constexpr explicit origins(const block& b) : left(b.code.size), right(b.code.size) {
    const heap_array<int> writer(b.slot_count + 1);
    for (int id = 0; id < b.code.size; ++id) {
      const instruction& i = b.code.at[id];
      left.at[id] = writer.at[i.left];
      right.at[id] = writer.at[i.right];
      if (i.op != opcode::store) writer.at[i.result] = id;
    }
  }
};

/// Marks the load that each store reaches through the left sides of sums.
constexpr void mark_leading_loads(const block& b, const origins& from, bool* is_early) {
  for (int store = 0; store < b.code.size; ++store) {
    if (b.code.at[store].op != opcode::store) continue;
    int id = from.left.at[store];
    while (b.code.at[id].op == opcode::sum || b.code.at[id].op == opcode::multiply_add ||
           b.code.at[id].op == opcode::shuffle)
      id = (b.code.at[id].op == opcode::multiply_add ? from.right : from.left).at[id];
    is_early[id] = b.code.at[id].op == opcode::load;
  }
}

/// Whether halves in those loads add up to one in every lane of every store, and none is multiplied.
constexpr bool gives_each_store_one_half(const block& b, const origins& from, const bool* is_early) {
  const heap_array<int> halves(b.code.size);
  for (int id = 0; id < b.code.size; ++id) {
    const instruction& i = b.code.at[id];
    const int left = (i.negate_left ? -1 : 1) * halves.at[from.left.at[id]];
    const int right = (i.negate_right ? -1 : 1) * halves.at[from.right.at[id]];
    if ((i.op == opcode::store && left != 1) || (uses_constant(i.op) && left != 0)) return false;
    if (i.op == opcode::shuffle && left != right) return false;
    if (i.op == opcode::load) halves.at[id] = is_early[id] ? 1 : 0;
    if (i.op == opcode::shuffle || i.op == opcode::copy) halves.at[id] = left;
    if (i.op == opcode::sum || i.op == opcode::multiply_add) halves.at[id] = left + right;
  }
  return true;
}

/// Marks the loads that take the half. Returns false if the stores must add it.
constexpr bool can_round_early(const block& b, bool* is_early) {
  if (b.scaling.widening == 0) return false;
  const origins from(b);
  mark_leading_loads(b, from, is_early);
  return gives_each_store_one_half(b, from, is_early);
}

/// Turns the loads and stores of a block into those of block floating point, as its stage asks.
constexpr void place_shifts(block& b, const block& input) {
  b.follow(input);
  scaling how = input.scaling;
  const int spare_slot = b.slot_count;
  ++b.slot_count;
  if (how.role == scaling_role::rescales)
    b.code.push({opcode::rescale, 0, 0, false, false, 0, 0, 0, 0, as_mask(how)});

  const heap_array<bool> is_early(input.code.size + 1);
  const bool rounds_early = can_round_early(input, is_early.at);
  const bool shifts = how.most_up > 0 || how.most_down > 0 || how.widening > 0;
  for (int id = 0; id < input.code.size; ++id) {
    instruction i = input.code.at[id];
    how.rounds_early = rounds_early && (is_early.at[id] || i.op == opcode::store);
    if (how.role == scaling_role::measures && i.op != opcode::load) continue;
    if ((how.role == scaling_role::measures || shifts) && i.op == opcode::load) {
      i.op = how.role == scaling_role::measures ? opcode::measure : opcode::shifted_load;
      i.mask = as_mask(how);
    } else if (i.op == opcode::store && (how.narrowing > 0 || how.measures_results)) {
      i.op = opcode::narrowed_store;
      i.result = spare_slot;
      i.mask = as_mask(how);
    }
    b.code.push(i);
  }
}

}  // namespace cosmith::detail

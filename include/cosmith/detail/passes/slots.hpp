#pragma once

#include <cosmith/detail/program/block.hpp>

namespace cosmith::detail {

/// Renames values to slots that are reused once a value is dead. A target never shares a slot with an
/// operand.
constexpr block assign_slots(const block& input) {
  block b = without_code(input);
  int last_use[block::max_instructions]{}, free[block::max_instructions]{}, free_count = 0;
  for (int id = 1; id < input.code.size; ++id)
    last_use[input.code.at[id].left] = last_use[input.code.at[id].right] = id;

  for (int id = 1; id < input.code.size; ++id) {
    const int left = input.code.at[id].left, right = input.code.at[id].right;
    instruction& i = b.code.at[b.code.push(input.code.at[id])];
    i.target = i.op == opcode::store ? 0 : free_count > 0 ? free[--free_count] : b.slots++;
    i.left = left == 0 ? 0 : b.code.at[left - 1].target;
    i.right = right == 0 ? 0 : b.code.at[right - 1].target;
    if (left != 0 && last_use[left] == id) free[free_count++] = i.left;
    if (right != 0 && right != left && last_use[right] == id) free[free_count++] = i.right;
  }
  return b;
}

}  // namespace cosmith::detail

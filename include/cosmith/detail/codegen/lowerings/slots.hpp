#pragma once

#include <cosmith/detail/codegen/block.hpp>

namespace cosmith::detail {

/// Renames values to slots that are reused once a value is dead. A result never shares a slot with an
/// operand.
constexpr void assign_slots(block& b, const block& input) {
  b.follow(input);
  const heap_array<int> last_use(input.code.size);
  for (int id = 1; id < input.code.size; ++id)
    last_use.at[input.code.at[id].left] = last_use.at[input.code.at[id].right] = id;

  list<int> unused;
  for (int id = 1; id < input.code.size; ++id) {
    const int left = input.code.at[id].left, right = input.code.at[id].right;
    b.code.push(input.code.at[id]);
    instruction& i = b.code.at[id - 1];
    if (i.op == opcode::store || i.op == opcode::store_parts) {
      i.result = 0;
    } else if (unused.size > 0) {
      --unused.size;
      i.result = unused.at[unused.size];
    } else {
      i.result = b.slot_count;
      ++b.slot_count;
    }
    if (i.op == opcode::shuffled_store) unused.push(i.result);
    i.left = left == 0 ? 0 : b.code.at[left - 1].result;
    i.right = right == 0 ? 0 : b.code.at[right - 1].result;
    if (left != 0 && last_use.at[left] == id) unused.push(i.left);
    if (right != 0 && right != left && last_use.at[right] == id) unused.push(i.right);
  }
}

}  // namespace cosmith::detail

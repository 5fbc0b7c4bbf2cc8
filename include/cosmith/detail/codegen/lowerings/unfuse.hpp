#pragma once

#include <cosmith/detail/codegen/block.hpp>

namespace cosmith::detail {

/// Makes the bits of a block independent of the compiler and of the lanes.
///
/// A product becomes a·c + 0. That is the rounded product whether or not it is contracted to an FMA, and
/// being a sum it cannot be contracted into the next one. Where a negation ends up differs with the lanes,
/// which changes nothing but the signs of zeros; so each output is x + 0, which is never -0. An optimiser
/// that saw the zero could drop it wherever it can tell that sign, so the zero is hidden.
constexpr void unfuse(block& b, const block& input) {
  b.follow(input);
  const heap_array<int> renamed(input.code.size);
  const auto operation = [](opcode op, int left, int right) {
    return instruction{op, left, right, false, false, 0, 0, 0, 0, {}};
  };
  b.code.push({});
  const int zero = b.code.push(operation(opcode::zero, 0, 0));
  b.code.at[zero].mask = hidden_zero;
  for (int id = 1; id < input.code.size; ++id) {
    instruction i = input.code.at[id];
    i.left = renamed.at[i.left];
    i.right = renamed.at[i.right];
    if (i.op == opcode::product) {
      i.op = opcode::fused;
      i.right = zero;
    } else if (i.op == opcode::store && b.cursors.at[i.cursor].space == space::output) {
      i.left = b.code.push(operation(opcode::sum, i.left, zero));
    }
    renamed.at[id] = b.code.push(i);
  }
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/program/block.hpp>

namespace cosmith::detail {

/// Folds each product into its only sum, and each negation into the only instruction that it negates.
constexpr block fuse(const block& input) {
  block b = input;
  const use_counts uses(input);
  instruction* const code = b.code.at;
  for (int id = 1; id < b.code.size; ++id) {
    instruction& i = code[id];
    if (i.op == opcode::sum) {
      const bool left = code[i.left].op == opcode::product && uses.at[i.left] == 1;
      if (!left && (code[i.right].op != opcode::product || uses.at[i.right] != 1)) continue;
      instruction& product = code[left ? i.left : i.right];
      const bool negate_product = product.negate_left != (left ? i.negate_left : i.negate_right);
      i = {opcode::fused,
           product.left,
           left ? i.right : i.left,
           negate_product,
           left ? i.negate_right : i.negate_left,
           0,
           product.offset,
           0,
           0,
           {}};
      product = {};
    } else if (i.op == opcode::copy && code[i.left].op >= opcode::sum && uses.at[i.left] == 1) {
      instruction& negated = code[i.left];
      i = negated;
      i.negate_left = !i.negate_left, i.negate_right = !i.negate_right;
      negated = {};
    }
  }
  return b;
}

}  // namespace cosmith::detail

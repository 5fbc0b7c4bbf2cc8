#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/codegen/lowerings/unfuse.hpp>

namespace cosmith::detail {

/// Makes `sum` a fused instruction, if one of its operands is a product that has no other use.
constexpr void fuse_product(instruction& sum, instruction* code, const int* uses) {
  const bool on_left = code[sum.left].op == opcode::product && uses[sum.left] == 1;
  if (!on_left && (code[sum.right].op != opcode::product || uses[sum.right] != 1)) return;
  instruction& product = code[on_left ? sum.left : sum.right];
  sum = {.op = opcode::fused,
         .left = product.left,
         .right = on_left ? sum.right : sum.left,
         .negate_left = product.negate_left != (on_left ? sum.negate_left : sum.negate_right),
         .negate_right = on_left ? sum.negate_right : sum.negate_left,
         .cursor = product.cursor,
         .offset = product.offset,
         .width = product.width,
         .target = 0,
         .mask = product.mask};
  product = {};
}

constexpr void absorb_negation(instruction& negation, instruction& arithmetic) {
  negation = arithmetic;
  negation.negate_left = !negation.negate_left;
  negation.negate_right = !negation.negate_right;
  arithmetic = {};
}

/// Folds each product into its only sum, and each negation into the only instruction that it negates.
constexpr void fuse(block& b, const block& input) {
  if (input.unfused) return unfuse(b, input);
  b.follow(input);
  b.code.assign(input.code);
  const use_counts uses(input);
  instruction* const code = b.code.at;
  for (instruction& i : b.code) {
    if (i.op == opcode::sum)
      fuse_product(i, code, uses.at);
    else if (i.op == opcode::copy && code[i.left].op >= opcode::sum && uses.at[i.left] == 1)
      absorb_negation(i, code[i.left]);
  }
}

}  // namespace cosmith::detail

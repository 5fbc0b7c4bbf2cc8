#pragma once

#include <cosmith/detail/codegen/block.hpp>

namespace cosmith::detail {

/// Makes the bits of a block independent of the compiler and of the lanes.
///
/// A product becomes a·c + 0. That is the rounded product whether or not it is contracted to an FMA, and
/// being a sum it cannot be contracted into the next one. Where a negation ends up differs with the lanes,
/// which changes nothing but the signs of zeros; so each output is x + 0, which is never -0. An optimiser
/// that saw the zero could drop it wherever it can tell that sign, so the zero is hidden.
constexpr void forbid_contraction(block& b, const block& input) {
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
      i.op = opcode::multiply_add;
      i.right = zero;
    } else if (i.op == opcode::power) {
      i.mask = hidden_zero;
    } else if (is_store(i.op) && b.cursors.at[i.cursor].space == space::output) {
      i.left = b.code.push(operation(opcode::sum, i.left, zero));
      if (i.right != 0) i.right = b.code.push(operation(opcode::sum, i.right, zero));
    }
    renamed.at[id] = b.code.push(i);
  }
}

/// Makes `sum` a multiply-add, if one of its operands is a product that has no other use, or only
/// `is_shared` with another sum. A machine that `pays_for_copies` cannot negate the addend either.
constexpr void contract_product(instruction& sum, instruction* code, int* uses, const bool* is_shared,
                                bool pays_for_copies) {
  const auto may_go = [&](int id) {
    return code[id].op == opcode::product && (uses[id] == 1 || is_shared[id]);
  };
  const bool on_left = may_go(sum.left) && !(pays_for_copies && sum.negate_right && may_go(sum.right));
  if (!on_left && !may_go(sum.right)) return;
  const int id = on_left ? sum.left : sum.right;
  instruction& product = code[id];
  sum = {.op = opcode::multiply_add,
         .left = product.left,
         .right = on_left ? sum.right : sum.left,
         .negate_left = product.negate_left != (on_left ? sum.negate_left : sum.negate_right),
         .negate_right = on_left ? sum.negate_right : sum.negate_left,
         .cursor = product.cursor,
         .offset = product.offset,
         .width = product.width,
         .result = 0,
         .mask = product.mask};
  --uses[id];
  if (uses[id] == 0)
    product = {};
  else
    ++uses[product.left];
}

/// Marks the products p that are used only in a + p and a - p.
constexpr void mark_shared_products(const block& b, const int* uses, bool* is_shared) {
  const heap_array<int> other_operand(b.code.size);
  for (const instruction& i : b.code) {
    if (i.op != opcode::sum) continue;
    const bool on_left = b.code.at[i.left].op == opcode::product;
    const int product = on_left ? i.left : i.right, other = on_left ? i.right : i.left;
    is_shared[product] = uses[product] == 2 && other_operand.at[product] == other;
    other_operand.at[product] = other;
  }
}

constexpr void absorb_negation(instruction& negation, instruction& arithmetic) {
  negation = arithmetic;
  negation.negate_left = !negation.negate_left;
  negation.negate_right = !negation.negate_right;
  arithmetic = {};
}

/// Folds products into their sums, and each negation into the only instruction that it negates.
constexpr void contract(block& b, const block& input) {
  if (input.contraction == contraction::none) return forbid_contraction(b, input);
  b.follow(input);
  b.code.assign(input.code);
  const use_counts uses(input);
  const heap_array<bool> is_shared(input.code.size);
  if (b.contraction == contraction::butterfly) mark_shared_products(input, uses.at, is_shared.at);
  instruction* const code = b.code.at;
  for (instruction& i : b.code) {
    if (i.op == opcode::sum)
      contract_product(i, code, uses.at, is_shared.at, b.pays_for_copies);
    else if (i.op == opcode::copy && code[i.left].op >= opcode::sum && code[i.left].op != opcode::rotation &&
             uses.at[i.left] == 1)
      absorb_negation(i, code[i.left]);
  }
}

}  // namespace cosmith::detail

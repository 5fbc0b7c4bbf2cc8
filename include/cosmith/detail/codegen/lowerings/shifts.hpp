#pragma once

#include <cosmith/detail/codegen/block.hpp>

namespace cosmith::detail {

/// Turns the loads and stores of a block into those of block floating point, as its stage asks.
constexpr void place_shifts(block& b, const block& input) {
  b.follow(input);
  const scaling& how = input.scaling;
  const int spare_slot = b.slot_count;
  ++b.slot_count;
  if (how.role == scaling_role::rescales)
    b.code.push({opcode::rescale, 0, 0, false, false, 0, 0, 0, 0, as_mask(how)});

  for (instruction i : input.code) {
    if (how.role == scaling_role::measures && i.op != opcode::load) continue;
    if (how.role != scaling_role::none && i.op == opcode::load) {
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

#pragma once

#include <cosmith/detail/codegen/block.hpp>

namespace cosmith {

/// Real operations, with fused ones counted as two, and negations and square roots as none.
struct operation_count {
  long long adds = 0;
  long long muls = 0;

  constexpr bool operator==(const operation_count&) const = default;
};

namespace detail {

constexpr void count_operations(const block& b, operation_count& count) {
  const long long repeats = i64{b.trips()} * b.lanes;
  for (const instruction& i : b.code) {
    if (i.op == opcode::sum || i.op == opcode::multiply_add || i.op == opcode::power) count.adds += repeats;
    if (uses_constant(i.op)) count.muls += repeats;
    if (i.op == opcode::rotation) count = {count.adds + repeats, count.muls + repeats};
    if (i.op == opcode::power) count.muls += 2 * repeats;
  }
}

}  // namespace detail
}  // namespace cosmith

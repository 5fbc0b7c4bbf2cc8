#pragma once

#include <cosmith/detail/program/block.hpp>

// Runs a block one instruction at a time, in any arithmetic. It serves constant expressions and the exact
// check.

namespace cosmith::detail {

/// Where each cursor stands on one trip. The rows of an image are `machine.stride(space)` apart.
template <class Machine>
constexpr void place_cursors(const block& b, int trip, const Machine& machine, long long* bases) {
  const position counters = b.counters(trip), tile = b.tile_start(counters);
  for (const cursor& c : b.cursors)
    *bases++ = c.space == space::table
                   ? c.elements(counters)
                   : c.elements(tile) + (b.row_length == 0 ? 0 : c.rows(tile) * machine.stride(c.space));
}

/// A Machine has a `value_type`; `load` and `store`, which take a space, an address and a count;
/// `stride(space)`; and `sum`, `product` and `negate`, which work on `count` lanes.
template <class Machine, class Constant>
constexpr void interpret(const block& b, const Constant* table, Machine& machine, int first_trip,
                         int last_trip) {
  using value = typename Machine::value_type;
  const int lanes = b.lanes;
  const heap_array<value> slots((b.slots + 1) * lanes);
  value* const spare = slots.at + b.slots * lanes;
  const heap_array<long long> base_array(b.cursors.size);
  long long* const bases = base_array.at;
  for (int trip = first_trip; trip < last_trip; ++trip) {
    place_cursors(b, trip, machine, bases);
    for (const instruction& i : b.code) {
      value* const target = slots.at + i.target * lanes;
      const value *left = slots.at + i.left * lanes, *right = slots.at + i.right * lanes;
      if (i.op == opcode::sum) {
        machine.sum(target, left, i.negate_left, right, i.negate_right, lanes);
      } else if (i.op >= opcode::product) {
        const Constant* factor = table + bases[i.cursor] + i.offset;
        machine.product(i.op == opcode::fused ? spare : target, left, factor, i.width == 1 ? 0 : 1, lanes);
        if (i.op == opcode::fused)
          machine.sum(target, spare, i.negate_left, right, i.negate_right, lanes);
        else if (i.negate_left)
          machine.negate(target, target, lanes);
      } else if (i.op == opcode::shuffle) {
        u64 sources = i.mask.low;
        for (int lane = 0; lane < lanes; sources = ++lane == 8 ? i.mask.high : sources >> 8) {
          const int source = static_cast<int>(sources & 0xff) - 1;
          target[lane] = source < 0       ? machine.unspecified()
                         : source < lanes ? left[source]
                                          : right[source - lanes];
        }
      } else if (i.op == opcode::copy) {
        machine.negate(target, left, lanes);
      } else if (i.op == opcode::zero) {
        for (int lane = 0; lane < lanes; ++lane) target[lane] = value{};
      } else {
        const space where = b.cursors.at[i.cursor].space;
        long long address = bases[i.cursor] + i.offset;
        if (b.row_length != 0 && where != space::scratch)
          address += i.offset / b.row_length * (machine.stride(where) - b.row_length);
        if (i.op == opcode::store) {
          machine.store(where, address, left, i.width);
          continue;
        }
        machine.load(where, address, target, i.width);
        for (int lane = i.width; lane < lanes; ++lane)
          target[lane] = i.width == 1 ? target[0] : machine.unspecified();
      }
    }
  }
}

}  // namespace cosmith::detail

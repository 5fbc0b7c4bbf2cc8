#pragma once

#include <cosmith/detail/codegen/block.hpp>

namespace cosmith::detail {

/// Appends vector instructions to a block. Values are signed like nodes, so that negations move outwards. One
/// lane of a value is named ±(value·max_lanes + lane); 0 stands for a lane that nobody needs.
class block_builder {
 public:
  constexpr block_builder(block& b, int terms) : b_(b), constant_of_term_(terms) { b_.code.push({}); }

  constexpr int zero() {
    if (zero_ == 0) zero_ = b_.code.push(operation(opcode::zero, 0));
    return zero_;
  }

  constexpr int sum(int a, int b) {
    if (zero_ != 0 && (a == zero_ || a == -zero_)) return b;
    if (zero_ != 0 && (b == zero_ || b == -zero_)) return a;
    const int id = b_.code.push(
        {opcode::sum, a < 0 ? -a : a, b < 0 ? -b : b, a < 0 && b > 0, a > 0 && b < 0, 0, 0, 0, 0, {}});
    return a < 0 && b < 0 ? -id : id;
  }

  constexpr int power(int a, int b) {
    return b_.code.push({opcode::power, magnitude(a), magnitude(b), false, false, 0, 0, 0, 0, {}});
  }

  constexpr int root(int a) { return b_.code.push({opcode::root, a, 0, false, false, 0, 0, 0, 0, {}}); }

  constexpr int product(int a, int term, int odd_term, int pattern, int section,
                        opcode op = opcode::product) {
    if (a == zero_ || a == -zero_) return zero_;
    int& known = constant_of_term_.at[term];
    int index = known - 1;
    while (index >= 0 &&
           (b_.constants.at[index].pattern != pattern || b_.constants.at[index].odd_term != odd_term))
      index = earlier_constant_.at[index] - 1;
    if (index < 0) {
      index = b_.constants.push({term, odd_term, pattern, section, 0});
      earlier_constant_.push(known);
      known = index + 1;
    }
    const int id = b_.code.push({op, a < 0 ? -a : a, 0, false, false, 0, index, 0, 0, {}});
    return a < 0 ? -id : id;
  }

  /// The product with `width` adjacent supplied factors. Each of `count` lanes names its own, if that is
  /// among them.
  constexpr int product_with_supplied(int a, int cursor, int offset, int width, const int* sources,
                                      int count) {
    bool is_in_order = true;
    for (int lane = 0; lane < count; ++lane)
      is_in_order = is_in_order && (sources[lane] == lane || sources[lane] < 0 || sources[lane] >= width);
    lane_mask order{};
    for (int lane = 0; !is_in_order && width > 1 && lane < b_.lanes; ++lane)
      order.set(lane, sources[lane] >= 0 && sources[lane] < width ? sources[lane] : 0);
    const int id =
        b_.code.push({opcode::product, a < 0 ? -a : a, 0, false, false, cursor, offset, width, 0, order});
    return a < 0 ? -id : id;
  }

  constexpr int load(int cursor, int offset, int width) {
    int& chain = loads_[modulo(offset, chains)];
    for (int id = chain; id != 0; id = b_.code.at[id].result)
      if (const instruction& i = b_.code.at[id]; i.offset == offset && i.cursor == cursor && i.width == width)
        return id;
    chain = b_.code.push({opcode::load, 0, 0, false, false, cursor, offset, width, chain, {}});
    return chain;
  }

  /// Every other one of two vectors' worth of elements. Both parts are made, as neighbours.
  constexpr int load_part(int cursor, int offset, int part) {
    const int width = 2 * b_.lanes;
    int& chain = loads_[modulo(offset, chains)];
    for (int id = chain; id != 0; id = b_.code.at[id].result)
      if (const instruction& i = b_.code.at[id]; i.offset == offset && i.cursor == cursor && i.width == width)
        return id + part;
    chain =
        b_.code.push({opcode::load_part, 0, 0, false, false, cursor, offset, width, chain, mask_of_part(0)});
    b_.code.push({opcode::load_part, 0, 0, false, false, cursor, offset, width, 0, mask_of_part(1)});
    return chain + part;
  }

  constexpr void store_parts(int even, int odd, int cursor, int offset) {
    const int left = even < 0 ? negation(-even) : even, right = odd < 0 ? negation(-odd) : odd;
    b_.code.push({opcode::store_parts, left, right, false, false, cursor, offset, 2 * b_.lanes, 0, {}});
  }

  constexpr void store(int value, int cursor, int offset, int width) {
    const int stored = value < 0 ? negation(-value) : value;
    b_.code.push({opcode::store, stored, 0, false, false, cursor, offset, width, 0, {}});
  }

  /// Names the lanes of a value. Those of a gather are traced to their origin, so moves cost nothing.
  constexpr void name_lanes(int value, int* lanes) {
    const int id = value < 0 ? -value : value, sign = value < 0 ? -1 : 1, count = b_.lanes;
    if (const instruction& i = b_.code.at[id]; i.op == opcode::gather)
      for (int lane = 0; lane < count; ++lane) lanes[lane] = sign * b_.gathered.at[i.offset + lane];
    else
      for (int lane = 0; lane < count; ++lane) lanes[lane] = sign * (id * max_lanes + lane);
  }

  /// The value whose first `count` lanes are these. For a store the signs go to the sources, whose arithmetic
  /// can absorb them.
  constexpr int gather(const int* lanes, int count, bool for_store = false) {
    const int first = lanes[0], sign = first < 0 ? -1 : 1;
    int in_place = first % max_lanes == 0 ? 1 : 0;
    while (in_place > 0 && in_place < count && lanes[in_place] == first + sign * in_place) ++in_place;
    if (in_place == count) return first / max_lanes;

    int zeros = 0;
    while (zero_ != 0 && zeros < count && magnitude(lanes[zeros]) / max_lanes == zero_) ++zeros;
    if (zeros == count) return zero_;

    int negatives = 0;
    while (negatives < count && lanes[negatives] < 0) ++negatives;
    const bool all_negative = negatives == count && !for_store;
    const int start = b_.gathered.size;
    for (int lane = 0; lane < count; ++lane) {
      const int name = lanes[lane];
      if (name > 0 || all_negative)
        b_.gathered.push(name > 0 ? name : -name);
      else
        b_.gathered.push(negation(-name / max_lanes) * max_lanes + -name % max_lanes);
    }
    for (int lane = count; lane < b_.lanes; ++lane) b_.gathered.push(0);
    const int id = shared_gather(start);
    return all_negative ? -id : id;
  }

  /// One part of each pair of `left`, beside one of `right`.
  constexpr int pick(int left, int left_part, int right, int right_part, int count) {
    int lefts[max_lanes]{}, rights[max_lanes]{}, picked[max_lanes]{};
    name_lanes(left, lefts);
    name_lanes(right, rights);
    // Traced to their origins, the parts of one value would each need all its shuffles again.
    for (int lane = 0; left == right && lane < count; ++lane)
      lefts[lane] = rights[lane] = left * max_lanes + (left < 0 ? -lane : lane);
    for (int lane = 0; lane < count; lane += 2) {
      picked[lane] = lefts[lane + left_part];
      picked[lane + 1] = rights[lane + right_part];
    }
    return gather(picked, count);
  }

 private:
  /// Hash chains of equal loads, gathers and negations are linked through `result`, which has no other use
  /// yet.
  static constexpr int chains = 509;

  static constexpr instruction operation(opcode op, int left) {
    return {op, left, 0, left != 0, false, 0, 0, 0, 0, {}};
  }

  /// The gather of the lanes just added, or an earlier one of the same lanes.
  constexpr int shared_gather(int start) {
    const int* const names = b_.gathered.at;
    int& chain = gathers_[names[start] % chains];
    for (int id = chain; id != 0; id = b_.code.at[id].result) {
      int lane = 0;
      while (lane < b_.lanes && names[b_.code.at[id].offset + lane] == names[start + lane]) ++lane;
      if (lane == b_.lanes) return id;
    }
    chain = b_.code.push({opcode::gather, 0, 0, false, false, 0, start, 0, chain, {}});
    return chain;
  }

  constexpr int negation(int value) {
    if (value == zero_) return value;
    int& chain = negations_[value % chains];
    for (int id = chain; id != 0; id = b_.code.at[id].result)
      if (b_.code.at[id].left == value) return id;
    const int id = b_.code.push(operation(opcode::copy, value));
    b_.code.at[id].result = chain;
    chain = id;
    return id;
  }

  block& b_;
  int zero_ = 0;
  int loads_[chains]{};
  int gathers_[chains]{};
  int negations_[chains]{};
  heap_array<int> constant_of_term_;
  list<int> earlier_constant_;
};

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/runtime/isa/roots.hpp>
#include <cosmith/detail/runtime/ports/port.hpp>
#include <cosmith/detail/runtime/programs.hpp>
#include <cosmith/detail/runtime/resolve.hpp>

// Runs a program in a constant expression, which allows neither vector types nor casts between
// pointers. Users' calls must fit the compilers' limits, and those count statements and calls. So lanes are
// packs and not loops, and one lane is a plain number.

namespace cosmith::detail::inline COSMITH_ISA {

/// Everything that a block can reach, and the instruction that it has come to.
template <class A, class In, class Out>
struct constant_operands {
  In in;
  Out out;
  typename A::value* scratch;
  const typename A::entry* table;
  const resolved_instruction* now;
};

template <class Port, class A>
concept holds_adjacent_values = holds_values<Port, A> && Port::is_contiguous;

/// The first `count` lanes.
template <class A, int... Lane, class Port>
  requires(!holds_adjacent_values<Port, A>)
constexpr void read_elements(typename A::value* to, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             int count) {
  static_cast<void>(((Lane < count && (port.template read<A>(to[Lane], row, i + Lane), true)) && ...));
}

template <class A, int... Lane, class Port>
  requires(!holds_adjacent_values<Port, A>)
constexpr void write_elements(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                              const typename A::value* from, int count) {
  static_cast<void>(((Lane < count && (port.template write<A>(row, i + Lane, from[Lane]), true)) && ...));
}

template <class A, int... Lane, class Port>
  requires holds_adjacent_values<Port, A>
constexpr void read_elements(typename A::value* to, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             int count) {
  const auto* const from = port.at(row, i);
  static_cast<void>(((Lane < count && (to[Lane] = from[Lane], true)) && ...));
}

template <class A, int... Lane, class Port>
  requires holds_adjacent_values<Port, A>
constexpr void write_elements(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                              const typename A::value* from, int count) {
  auto* const to = port.at(row, i);
  static_cast<void>(((Lane < count && (to[Lane] = from[Lane], true)) && ...));
}

/// A is the arithmetic of one lane.
template <class A, class Lanes>
struct constant_unit;

template <class A>
struct constant_unit<A, std::integer_sequence<int, 0>> {
  using value = typename A::value;
  using factor = typename A::factor;

  static constexpr void constant(factor& c, const auto& memory, std::ptrdiff_t index) {
    c = factor{memory.table[index]};
  }
  static constexpr void pick(factor& c, const typename A::entry* entries,
                             const resolved_instruction& /*now*/) {
    c = factor{*entries};
  }

  static constexpr void load(value& v, const auto& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    if (memory.now->space == space::scratch)
      v = memory.scratch[column];
    else
      memory.now->space == space::input ? memory.in.template read<A>(v, row, column)
                                        : memory.out.template read<A>(v, row, column);
  }

  static constexpr void store(const value& v, const auto& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    if (memory.now->space == space::scratch)
      memory.scratch[column] = v;
    else
      memory.out.template write<A>(row, column, v);
  }

  // One lane has no parts, and is no complex number.
  static constexpr void load_part(value& /*v*/, const auto&... /*place*/) { generator_limit_exceeded(); }
  static constexpr void store_parts(const auto&... /*values and place*/) { generator_limit_exceeded(); }

  static constexpr void shuffle(value& v, const value& left, const value& /*right*/, const auto& /*memory*/) {
    v = left;
  }

  static constexpr void clear(value& v, const auto& /*memory*/) { v = value{}; }

  static constexpr void power(value& v, const value& a, const value& b, const auto& /*memory*/)
    requires std::floating_point<value>
  {
    v = a * a + b * b;
  }
  static constexpr void root(value& v, const value& square, const auto& /*memory*/)
    requires std::floating_point<value>
  {
    v = nearest_root(square);
  }

  static constexpr void measure(const value& v, const auto& memory) { memory.in.scale->measure(v); }
  static constexpr void shift(value& v, const auto& memory) { memory.in.scale->shift(v); }
  static constexpr void narrow(value& result, const value& v, const auto& memory) {
    memory.in.scale->narrow(narrowing_of(*memory.now), result = v);
  }
  static constexpr void rotate(const auto&... /*operands*/) { generator_limit_exceeded(); }
};

template <class A, int... Lane>
struct constant_unit<A, std::integer_sequence<int, Lane...>> {
  static constexpr int lanes = sizeof...(Lane);
  using number = typename A::value;

  struct factor {
    typename A::factor at[unsigned{lanes}];
  };

  struct value {
    number at[unsigned{lanes}];

    constexpr value operator+(const value& b) const { return {{at[Lane] + b.at[Lane]...}}; }
    constexpr value operator-(const value& b) const { return {{at[Lane] - b.at[Lane]...}}; }
    constexpr value operator*(const factor& c) const { return {{at[Lane] * c.at[Lane]...}}; }
    // A product, since nvcc loses the expansion of a negation.
    constexpr value operator-() const { return {{at[Lane] * number{-1}...}}; }
  };

  using one = typename A::factor;

  static constexpr void constant(factor& c, const auto& memory, std::ptrdiff_t index) {
    const auto* const entries = memory.table + index;
    c = memory.now->width == 1 ? factor{{one{entries[0 * Lane]}...}} : factor{{one{entries[Lane]}...}};
  }

  /// Supplied factors may be fewer than the lanes, and in any order.
  static constexpr void pick(factor& c, const typename A::entry* entries, const resolved_instruction& now) {
    const u64 low = now.mask.low, high = now.mask.high;
    if (const int last = now.width - 1; low == 0)
      c = {{one{entries[Lane < last ? Lane : last]}...}};
    else
      c = {{one{entries[((Lane < 8 ? low : high) >> (Lane % 8 * 8) & 0xff) - 1]}...}};
  }

  static constexpr void load(value& v, const auto& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    const int width = memory.now->width;
    if (memory.now->space == space::input)
      read_elements<A, Lane...>(v.at, memory.in, row, column, width);
    else if (memory.now->space == space::output)
      read_elements<A, Lane...>(v.at, memory.out, row, column, width);
    else
      static_cast<void>(((Lane < width && (v.at[Lane] = memory.scratch[column + Lane], true)) && ...));
    if (width < lanes) v = {{(Lane < width ? v.at[Lane] : width == 1 ? v.at[0] : number{})...}};
  }

  static constexpr void store(const value& v, const auto& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    const int width = memory.now->width;
    if (memory.now->space == space::output)
      return write_elements<A, Lane...>(memory.out, row, column, v.at, width);
    number* const to = memory.scratch + column;
    static_cast<void>(((Lane < width && (to[Lane] = v.at[Lane], true)) && ...));
  }

  static constexpr void load_part(value& v, const auto& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    const std::ptrdiff_t first = column + static_cast<int>(memory.now->mask.low) - 1;
    if (memory.now->space == space::input)
      (memory.in.template read<A>(v.at[Lane], row, first + 2 * Lane), ...);
    else if (memory.now->space == space::output)
      (memory.out.template read<A>(v.at[Lane], row, first + 2 * Lane), ...);
    else
      v = {{memory.scratch[first + 2 * Lane]...}};
  }

  static constexpr void store_parts(const value& even, const value& odd, const auto& memory,
                                    std::ptrdiff_t row, std::ptrdiff_t column) {
    const number both[] = {(Lane % 2 == 0 ? even : odd).at[Lane / 2]...,
                           (Lane % 2 == 0 ? even : odd).at[(lanes + Lane) / 2]...};
    if (memory.now->space == space::output)
      return write_elements<A, Lane..., (lanes + Lane)...>(memory.out, row, column, both, 2 * lanes);
    ((memory.scratch[column + Lane] = both[Lane], memory.scratch[column + lanes + Lane] = both[lanes + Lane]),
     ...);
  }

  static constexpr void shuffle(value& v, const value& left, const value& right, const auto& memory) {
    // The bytes of a mask count from 1, and 0 takes any lane.
    const number sources[] = {number{}, left.at[Lane]..., right.at[Lane]...};
    const u64 low = memory.now->mask.low, high = memory.now->mask.high;
    v = {{sources[(Lane < 8 ? low : high) >> (Lane % 8 * 8) & 0xff]...}};
  }

  static constexpr void clear(value& v, const auto& /*memory*/) { v = {}; }

  static constexpr void power(value& v, const value& a, const value& b, const auto& /*memory*/)
    requires std::floating_point<number>
  {
    v = {{a.at[Lane] * a.at[Lane] + b.at[Lane] * b.at[Lane]...}};
  }
  static constexpr void root(value& v, const value& square, const auto& /*memory*/)
    requires std::floating_point<number>
  {
    v = {{nearest_root(square.at[Lane])...}};
  }

  static constexpr void measure(const value& v, const auto& memory) {
    memory.in.scale->measure((Lane < memory.now->width ? v.at[Lane] : number{})...);
  }
  static constexpr void shift(value& v, const auto& memory) { memory.in.scale->shift(v.at[Lane]...); }
  static constexpr void narrow(value& result, const value& v, const auto& memory) {
    memory.in.scale->narrow(narrowing_of(*memory.now), (result.at[Lane] = v.at[Lane])...);
  }

  static constexpr void rotate(value& result, const value& z, const factor& w, const auto& /*memory*/) {
    const value by_cosine{{z.at[Lane] * w.at[Lane & ~1]...}}, by_sine{{z.at[Lane ^ 1] * w.at[Lane | 1]...}};
    result = {
        {(Lane % 2 == 0 ? by_cosine.at[Lane] - by_sine.at[Lane] : by_cosine.at[Lane] + by_sine.at[Lane])...}};
  }
};

/// Adds to a Unit what only some inputs bring.
template <class Unit, class In>
struct constant_unit_for : Unit {};

template <class Unit, class Port, class Real>
struct constant_unit_for<Unit, with_factors<Port, const Real*>> : Unit {
  static constexpr void constant(typename Unit::factor& c, const auto& memory, std::ptrdiff_t index) {
    Unit::pick(c, (memory.now->space == space::supplied ? memory.in.supplied : memory.table) + index,
               *memory.now);
  }
};

template <class Unit, class Port, class Factors>
struct constant_unit_for<Unit, with_factors<Port, Factors>> : Unit {
  static constexpr void constant(typename Unit::factor& c, const auto& memory, std::ptrdiff_t index) {
    if (memory.now->space != space::supplied) return Unit::constant(c, memory, index);
    using real = std::remove_cvref_t<decltype(*memory.table)>;
    real factors[max_lanes]{};
    for (int i = 0; i < memory.now->width; ++i)
      memory.in.supplied.template read<scalar_arithmetic<real, real>>(factors[i], memory.now->row, index + i);
    Unit::pick(c, factors, *memory.now);
  }
};

template <class Unit, class Port, class Scale>
struct constant_unit_for<Unit, with_scale<Port, Scale>> : Unit {
  static constexpr void rescale(const auto& memory) {
    const scaling how = scaling_in(memory.now->mask);
    memory.in.scale->rescale(how.filled_bits, how.most_up, how.most_down, how.narrowing, how.widening);
  }
};

/// Each statement and each call here counts against the user's limits, so the inner loop is one statement.
template <class Unit, const auto& Block, const auto& Code, class Memory>
constexpr void evaluate_block(Memory memory, int slice) {
  constexpr int trips = Block.trips_in_turn(), base_count = Code.bases.size;
  constexpr bool moves = Block.trips() > 1 || Block.index_limit != 0;
  constexpr bool has_rows = Block.rows.input != 0 || Block.rows.output != 0;
  typename Unit::value v[unsigned{larger(1, Block.slot_count)}];
  std::ptrdiff_t rows[unsigned{base_count}]{}, columns[unsigned{base_count}]{};
  const auto* const run = executors<Unit, Memory>.at;
  const resolved_instruction *const first = Code.code, *const last = first + Code.size;
  for (int trip = slice * trips, end = trip + trips; trip < end; ++trip) {
    if constexpr (moves) place_cursors(Block, Code.bases.at, base_count, trip, rows, columns);
    for (const resolved_instruction* i = first; (memory.now = i) != last; ++i)
      run[i->executor](v[i->result], v[i->left], v[i->right], memory, has_rows ? rows[i->base] + i->row : 0,
                       columns[i->base] + i->offset);
  }
}

template <bound_program Program, class In, class Out, int... Block>
constexpr void run_constant(const In& in, const Out& out, std::integer_sequence<int, Block...> /*blocks*/) {
  using source = typename Program::source;
  using arithmetic = typename Program::lane_arithmetic;
  using unit =
      constant_unit_for<constant_unit<arithmetic, std::make_integer_sequence<int, Program::lanes>>, In>;
  typename arithmetic::value scratch[unsigned{larger(1, scratch_of<source>().size)}]{};
  using memory = constant_operands<arithmetic, In, Out>;
  constexpr band bands[] = {block_of<source, Block>().band...};
  constexpr void (*blocks[])(memory, int) = {
      evaluate_block<unit, block_of<source, Block>(), resolved_block_of<source, Block>(), memory>...};
  const typename arithmetic::entry* const tables[] = {Program::template table<Block>...};
  for (turn now{}; now.block != int{sizeof...(Block)}; now = next_turn(now, bands[now.block]))
    blocks[now.block]({in, out, scratch, tables[now.block], nullptr}, now.slice);
}

}  // namespace cosmith::detail::inline COSMITH_ISA

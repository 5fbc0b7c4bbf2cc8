#pragma once

#include <cosmith/detail/arithmetic/arithmetic.hpp>
#include <cosmith/detail/tables/static_tables.hpp>

// Turns a program into machine code: one inlined step for each instruction, by pack expansion.
//
// A Program names its `source` and `arithmetic`, and has a `table<Block>` for each block.

namespace cosmith::detail {

inline namespace COSMITH_ISA {

/// Makes an argument a literal, so that no call refers to the program itself.
template <int Value>
inline constexpr std::ptrdiff_t literal = Value;

template <class Arithmetic, class Element>
struct operands {
  const Element* in;
  Element* out;
  typename Arithmetic::word* scratch;
  const typename Arithmetic::factor* table;
};

template <class A, opcode Op, bool NegateLeft, bool NegateRight, space Space, int Width, u64 Low, u64 High,
          class Element>
COSMITH_INLINE void step(typename A::value& target, const typename A::value& left,
                         const typename A::value& right, const operands<A, Element>& memory,
                         [[maybe_unused]] std::ptrdiff_t address) {
  if constexpr (Op == opcode::sum) {
    if constexpr (NegateLeft && NegateRight)
      target = -left - right;
    else if constexpr (NegateLeft)
      target = right - left;
    else if constexpr (NegateRight)
      target = left - right;
    else
      target = left + right;
  } else if constexpr (Op == opcode::product || Op == opcode::fused) {
    // Clang contracts to an FMA only within one expression.
    const auto c = A::template constant<Width>(memory.table + address);
    if constexpr (Op == opcode::product && NegateLeft)
      target = -left * c;
    else if constexpr (Op == opcode::product)
      target = left * c;
    else if constexpr (NegateLeft && NegateRight)
      target = -left * c - right;
    else if constexpr (NegateLeft)
      target = right - left * c;
    else if constexpr (NegateRight)
      target = left * c - right;
    else
      target = left * c + right;
  } else if constexpr (Op == opcode::shuffle) {
    target = A::template shuffle<Low, High>(left, right);
  } else if constexpr (Op == opcode::load) {
    if constexpr (Space == space::input)
      target = A::template load<Width>(memory.in + address);
    else
      target = A::template load<Width>(memory.scratch + address);
  } else if constexpr (Op == opcode::store) {
    if constexpr (Space == space::output)
      A::template store<Width>(memory.out + address, left);
    else
      A::template store<Width>(memory.scratch + address, left);
  } else if constexpr (Op == opcode::copy) {
    target = -left;
  } else {
    target = typename A::value{};
  }
}

/// An instruction with its address worked out as far as it is known. In an image, each row that a cursor
/// reaches has a base address of its own.
struct resolved_instruction : instruction {
  detail::space space;
  int base;
};

struct base_address {
  detail::cursor cursor;
  int row;

  constexpr bool operator==(const base_address&) const = default;
};

struct resolved_block {
  bounded_vector<resolved_instruction, ample_array<instruction>::size> code;
  bounded_vector<base_address, 256> bases;
};

constexpr resolved_block resolve(const block& b) {
  resolved_block result;
  for (const instruction& i : b.code) {
    resolved_instruction& r = result.code.at[result.code.push({i, space::table, 0})];
    if (i.width == 0) continue;
    const cursor& c = b.cursors.at[i.cursor];
    const bool in_image = b.row_length != 0 && c.space <= space::output;
    r.space = c.space;
    r.offset = in_image ? i.offset % b.row_length : i.offset;
    r.base = result.bases.intern({{c.space, 0, c.elements, c.rows}, in_image ? i.offset / b.row_length : 0});
  }
  if (result.bases.size == 0) result.bases.push({});
  return result;
}

template <class Source, int Block>
inline constexpr resolved_block resolved_block_of = resolve(block_of<Source, Block>);

struct row_strides {
  std::ptrdiff_t in;
  std::ptrdiff_t out;
};

// These take plain integers, because GCC 12 confuses class-type arguments whose arrays are partly filled.

template <int Offset, int Step0, int Step1, int Step2, int Step3>
COSMITH_INLINE std::ptrdiff_t address_at(const std::ptrdiff_t* at) {
  return Offset + Step0 * at[0] + Step1 * at[1] + Step2 * at[2] + Step3 * at[3];
}

template <class Source, int Block, int Base>
COSMITH_INLINE std::ptrdiff_t locate(const std::ptrdiff_t* trip, const std::ptrdiff_t* tile,
                                     const row_strides& strides) {
  constexpr base_address base = resolved_block_of<Source, Block>.bases.at[Base];
  constexpr affine e = base.cursor.elements, r = base.cursor.rows;
  constexpr space where = base.cursor.space;
  return address_at<e.offset, e.step[0], e.step[1], e.step[2], e.step[3]>(where == space::table ? trip
                                                                                                : tile) +
         address_at<r.offset + base.row, r.step[0], r.step[1], r.step[2], r.step[3]>(tile) *
             (where == space::input ? strides.in : strides.out);
}

template <int Count, int Tile>
COSMITH_INLINE std::ptrdiff_t start_of_tile(std::ptrdiff_t trip) {
  return Count % Tile == 0 || trip * Tile < Count - Tile ? trip * Tile : Count - Tile;
}

template <class Source, int Block, class A, class Element, int... Base, int... I>
COSMITH_INLINE void run_trip(const operands<A, Element>& memory, const std::ptrdiff_t* trip,
                             const std::ptrdiff_t* tile, const row_strides& strides,
                             std::integer_sequence<int, Base...> /*bases*/,
                             std::integer_sequence<int, I...> /*instructions*/) {
  constexpr const resolved_block& b = resolved_block_of<Source, Block>;
  const std::ptrdiff_t bases[] = {locate<Source, Block, Base>(trip, tile, strides)...};
  typename A::value v[static_cast<std::size_t>(block_of<Source, Block>.slots)];
  // A braced list, because Clang limits the length of a fold.
  [[maybe_unused]] const bool in_order[] = {
      (step<A, b.code.at[I].op, b.code.at[I].negate_left, b.code.at[I].negate_right, b.code.at[I].space,
            b.code.at[I].width, b.code.at[I].mask.low, b.code.at[I].mask.high>(
           v[literal<b.code.at[I].target>], v[literal<b.code.at[I].left>], v[literal<b.code.at[I].right>],
           memory, bases[literal<b.code.at[I].base>] + literal<b.code.at[I].offset>),
       true)...};
}

template <class Program, int Block, class Element>
COSMITH_INLINE void run_block(const Element* in, Element* out, typename Program::arithmetic::word* scratch,
                              const row_strides& strides) {
  using source = typename Program::source;
  constexpr const block& b = block_of<source, Block>;
  if constexpr (b.code.size > 0) {
    const auto* table = Program::template table<Block>;
    // GCC takes a second to fold the entries of a large matrix into its products, and gains nothing by it.
    if constexpr (b.lanes > 1 && b.constants.size > larger(64, b.code.size / 2)) COSMITH_HIDE(table);
    const operands<typename Program::arithmetic, Element> memory{in, out, scratch, table};
    std::ptrdiff_t scrambled = 1;
    COSMITH_KEEP_LOOP
    for (std::ptrdiff_t outer = 0; outer < literal<b.loops[2].trips()>; ++outer) {
      COSMITH_KEEP_LOOP
      for (std::ptrdiff_t middle = 0; middle < literal<b.loops[1].trips()>; ++middle) {
        COSMITH_KEEP_LOOP
        for (std::ptrdiff_t inner = 0; inner < literal<b.loops[0].trips()>; ++inner) {
          const std::ptrdiff_t trip[] = {inner, middle, outer, 0};
          const std::ptrdiff_t tile[] = {start_of_tile<b.loops[0].count, b.loops[0].tile>(inner),
                                         start_of_tile<b.loops[1].count, b.loops[1].tile>(middle),
                                         start_of_tile<b.loops[2].count, b.loops[2].tile>(outer), scrambled};
          run_trip<source, Block>(
              memory, trip, tile, strides,
              std::make_integer_sequence<int, resolved_block_of<source, Block>.bases.size>{},
              std::make_integer_sequence<int, block_of<source, Block>.code.size>{});
        }
      }
      if constexpr (b.scramble_prime != 0)
        scrambled = scrambled * literal<b.scramble_root> % literal<b.scramble_prime>;
    }
  }
}

template <class Program, class Element, int... Block>
COSMITH_INLINE void run_blocks(const Element* in, Element* out, const row_strides& strides,
                               std::integer_sequence<int, Block...> /*blocks*/) {
  using arithmetic = typename Program::arithmetic;
  constexpr int size = scratch_of<typename Program::source>.size;
  if constexpr (size == 0) {
    (run_block<Program, Block>(in, out, nullptr, strides), ...);
  } else {
    alignas(sizeof(typename arithmetic::value) > sizeof(typename arithmetic::word)
                ? sizeof(typename arithmetic::value)
                : alignof(typename arithmetic::word)) typename arithmetic::word scratch[unsigned{size}];
    (run_block<Program, Block>(in, out, scratch, strides), ...);
  }
}

template <class Program, class Element>
COSMITH_FULL_WIDTH inline void run_native(const Element* in, Element* out) noexcept {
  using source = typename Program::source;
  constexpr std::ptrdiff_t row_length = plan_of<source>.layout.row_length;
  run_blocks<Program>(in, out, {row_length, row_length}, blocks_of<source>{});
}

/// Runs on adjacent buffers; from the last, if results would overtake inputs in place. The loop is in here so
/// that constants can stay in registers.
template <class Program, class Element>
COSMITH_FULL_WIDTH inline void repeat_native(const Element* in, Element* out, std::size_t count) noexcept {
  using source = typename Program::source;
  constexpr std::size_t inputs = plan_of<source>.inputs(), outputs = plan_of<source>.outputs();
  for (std::size_t done = 0; done < count; ++done) {
    const std::size_t i = outputs > inputs ? count - 1 - done : done;
    run_blocks<Program>(in + i * inputs, out + i * outputs, {}, blocks_of<source>{});
  }
}

template <class Program, class Element>
COSMITH_FULL_WIDTH inline void run_native(const Element* in, Element* out, row_strides strides) noexcept {
  run_blocks<Program>(in, out, strides, blocks_of<typename Program::source>{});
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

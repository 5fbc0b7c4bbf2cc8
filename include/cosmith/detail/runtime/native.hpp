#pragma once

#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/runtime/isa/neon.hpp>
#include <cosmith/detail/runtime/ports/port.hpp>
#include <cosmith/detail/runtime/programs.hpp>
#include <cosmith/detail/runtime/resolve.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class Real>
COSMITH_PRIVATE inline constexpr Real stored_zero = 0;

/// Everything that a block can reach.
template <class A, class In, class Out>
struct operands {
  In in;
  Out out;
  typename A::word* scratch;
  const typename A::entry* table;
};

/// The Unit of `execute` for machine code, in the arithmetic A.
template <class A, space Space, bool SecondRow, int Width, u64 Low, u64 High>
struct native_unit {
  using value = typename A::value;
  using factor = typename A::factor;

  COSMITH_INLINE static void constant(factor& c, const auto& memory, std::ptrdiff_t index) {
    if constexpr (Space == space::supplied)
      A::template constant<Width>(c, memory.in.supplied + index);
    else
      A::template constant<Width>(c, memory.table + index);
    if constexpr (Low != 0 && Width > 1) A::template shuffle<Low, High>(c, c, c);
  }

  COSMITH_INLINE static void load(value& v, const auto& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    if constexpr (Space == space::input)
      memory.in.template load<A, Width, SecondRow>(v, row, column);
    else if constexpr (Space == space::output)
      memory.out.template load<A, Width, SecondRow>(v, row, column);
    else
      A::template load<Width>(v, memory.scratch + column);
    if constexpr (Space != space::input && requires { A::hold(v); }) A::hold(v);
  }

  COSMITH_INLINE static void store(const value& v, const auto& memory, std::ptrdiff_t row,
                                   std::ptrdiff_t column) {
    if constexpr (Space == space::output)
      memory.out.template store<A, Width, SecondRow>(row, column, v);
    else
      A::template store<Width>(memory.scratch + column, v);
  }

  COSMITH_INLINE static void shuffle(value& v, const value& left, const value& right,
                                     const auto& /*memory*/) {
    A::template shuffle<Low, High>(v, left, right);
  }

  COSMITH_INLINE static void clear(value& v, const auto& /*memory*/) {
    if constexpr (Low == hidden_zero.low) {
      const auto* place = &stored_zero<typename A::entry>;
      COSMITH_HIDE(place);
      A::template constant<1>(v, place);
    } else {
      v = value{};
    }
  }

  static constexpr scaling how = scaling_in(lane_mask{Low, High});

  COSMITH_INLINE static void measure(const value& v, const auto& memory) {
    if constexpr (how.measures_results) memory.in.scale->measure(raw_lanes(v));
  }

  COSMITH_INLINE static void rescale(const auto& memory) {
    memory.in.scale->rescale(literal<how.filled_bits>, literal<how.most_up>, literal<how.most_down>,
                             literal<how.narrowing>);
  }

  COSMITH_INLINE static void shift(value& v, const auto& memory) {
    memory.in.scale->template shift<(how.most_up > 0), (how.most_down > 0)>(raw_lanes(v));
  }

  COSMITH_INLINE static void narrow(value& result, const value& v, const auto& memory) {
    result = v;
    memory.in.scale->narrow(literal<how.narrowing>, raw_lanes(result));
  }
};

// Machine code: one inlined step for each instruction, by pack expansion.

// These take plain integers, because GCC 12 confuses class-type arguments whose arrays are partly filled.

template <int Step0, int Step1, int Step2, int Step3>
COSMITH_INLINE std::ptrdiff_t address_at(const std::ptrdiff_t* at) {
  return Step0 * at[0] + Step1 * at[1] + Step2 * at[2] + Step3 * at[3];
}

template <class Source, int Block, int Base, bool Rows>
COSMITH_INLINE std::ptrdiff_t locate(const std::ptrdiff_t* trip, const std::ptrdiff_t* tile) {
  constexpr cursor c = resolved_block_of<Source, Block>().bases.at[Base];
  constexpr affine a = Rows ? c.rows : c.elements;
  constexpr bool by_trip = block_of<Source, Block>().moves_by_trip(c.space);
  return address_at<a.step[0], a.step[1], a.step[2], a.step[3]>(by_trip ? trip : tile);
}

template <int Count, int Tile>
COSMITH_INLINE std::ptrdiff_t start_of_tile(std::ptrdiff_t trip) {
  return Count % Tile == 0 || trip * Tile < Count - Tile ? trip * Tile : Count - Tile;
}

/// Code is a template argument, since a local reference would make an unoptimised build emit it as data.
template <class Source, int Block, const auto& Code, class A, class Memory, int... Base, int... Step>
COSMITH_INLINE void run_trip(const Memory& memory, const std::ptrdiff_t* trip, const std::ptrdiff_t* tile,
                             std::integer_sequence<int, Base...> /*bases*/,
                             std::integer_sequence<int, Step...> /*instructions*/) {
  const std::ptrdiff_t rows[] = {locate<Source, Block, Base, true>(trip, tile)...};
  const std::ptrdiff_t columns[] = {locate<Source, Block, Base, false>(trip, tile)...};
  typename A::value v[static_cast<std::size_t>(block_of<Source, Block>().slot_count)];
  // A braced list, because Clang limits the length of a fold.
  [[maybe_unused]] const bool in_order[] = {
      (execute<native_unit<A, Code.code.at[Step].space, Code.code.at[Step].row == 1, Code.code.at[Step].width,
                           Code.code.at[Step].mask.low, Code.code.at[Step].mask.high>,
               Code.code.at[Step].op, Code.code.at[Step].negate_left, Code.code.at[Step].negate_right>(
           v[literal<Code.code.at[Step].result>], v[literal<Code.code.at[Step].left>],
           v[literal<Code.code.at[Step].right>], memory,
           rows[literal<Code.code.at[Step].base>] + literal<Code.code.at[Step].row>,
           columns[literal<Code.code.at[Step].base>] + literal<Code.code.at[Step].offset>),
       true)...};
}

template <class Program, int Block, class In, class Out>
COSMITH_INLINE void run_block(const In& in, const Out& out, typename Program::arithmetic::word* scratch,
                              std::ptrdiff_t slice = 0) {
  using source = typename Program::source;
  using arithmetic = typename Program::arithmetic;
  using the = outline_of<source, Block>;
  if constexpr (the::length > 0) {
    const auto* table = Program::template table<Block>;
    // GCC takes a second to fold the entries of a large matrix into its products, and gains nothing by it.
    if constexpr (the::shape.lanes > 1 && the::constants > larger(64, the::length / 2)) COSMITH_HIDE(table);
    const operands<arithmetic, In, Out> memory{in, out, scratch, table};

    constexpr int share = the::shape.loops[2].trips() / the::shape.band.slices;
    COSMITH_KEEP_LOOP
    for (std::ptrdiff_t step = 0; step < share; ++step) {
      const std::ptrdiff_t outer = share * slice + step;
      std::ptrdiff_t scrambled = 0;
      if constexpr (the::shape.index_limit != 0) scrambled = indices_of<source, Block>.at[outer];
      COSMITH_KEEP_LOOP
      for (std::ptrdiff_t middle = 0; middle < literal<the::shape.loops[1].trips()>; ++middle) {
        COSMITH_KEEP_LOOP
        for (std::ptrdiff_t inner = 0; inner < literal<the::shape.loops[0].trips()>; ++inner) {
          const std::ptrdiff_t trip[] = {inner, middle, outer, 0};
          const std::ptrdiff_t tile[] = {
              start_of_tile<the::shape.loops[0].count, the::shape.loops[0].tile>(inner),
              start_of_tile<the::shape.loops[1].count, the::shape.loops[1].tile>(middle),
              start_of_tile<the::shape.loops[2].count, the::shape.loops[2].tile>(outer), scrambled};
          run_trip<source, Block, resolved_block_of<source, Block>(), arithmetic>(
              memory, trip, tile,
              std::make_integer_sequence<int, resolved_block_of<source, Block>().bases.size>{},
              std::make_integer_sequence<int, block_of<source, Block>().code.size>{});
        }
      }
    }
  }
}

template <class Program, int First, int... Later>
COSMITH_INLINE void run_slices(const auto& in, const auto& out, auto* scratch,
                               std::integer_sequence<int, Later...> /*blocks*/) {
  COSMITH_KEEP_LOOP
  for (std::ptrdiff_t slice = 0;
       slice < literal<outline_of<typename Program::source, First>::shape.band.slices>; ++slice)
    (run_block<Program, First + Later>(in, out, scratch, slice), ...);
}

/// The first block of a band runs all of it.
template <class Program, int Block>
COSMITH_INLINE void run_band(const auto& in, const auto& out, auto* scratch) {
  using the = outline_of<typename Program::source, Block>;
  if constexpr (the::shape.band.slices == 1)
    run_block<Program, Block>(in, out, scratch);
  else if constexpr (the::shape.band.blocks.first == Block)
    run_slices<Program, Block>(in, out, scratch,
                               std::make_integer_sequence<int, the::shape.band.blocks.size()>{});
}

/// A function of its own, so that the spills of the passes do not add up on a small stack. No store to the
/// output can alias its copy of the scale, which thus stays in registers.
template <class Program, int Block, class In, class Out>
COSMITH_APART void run_scaled_pass(In in, Out out, typename Program::arithmetic::word* scratch) noexcept {
  auto& shared = *in.scale;
  auto own = shared;
  in.scale = &own;
  run_band<Program, Block>(in, out, scratch);
  shared.bits = own.bits;
}

template <class Program, int Block>
COSMITH_INLINE void run_scaled_block(const auto& in, const auto& out, auto* scratch) {
  if constexpr (outline_of<typename Program::source, Block>::shape.scaling.role == scaling_role::rescales)
    run_block<Program, Block>(in, out, scratch);
  else
    run_scaled_pass<Program, Block>(in, out, scratch);
}

template <class Program, class In, class Out, int... Block>
COSMITH_INLINE void run_blocks(const In& in, const Out& out, typename Program::arithmetic::word* scratch,
                               std::integer_sequence<int, Block...> /*blocks*/) {
  if constexpr (brings_scale<In> && Program::lanes == 1)
    (run_scaled_block<Program, Block>(in, out, scratch), ...);
  else
    (run_band<Program, Block>(in, out, scratch), ...);
}

/// In place of a pointer to scratch.
struct on_stack {};

/// Unless GCC knows that no store to scratch can change a table, it loads each twiddle anew on every trip.
template <class Word>
struct in_workspace {
  Word* __restrict at;
};

template <bound_program Program, input_port<typename Program::arithmetic> In,
          output_port<typename Program::arithmetic> Out>
COSMITH_INLINE void run_native(const In& in, const Out& out,
                               in_workspace<typename Program::arithmetic::word> scratch) {
  run_blocks<Program>(in, out, scratch.at, blocks_of<typename Program::source>{});
}

template <bound_program Program, input_port<typename Program::arithmetic> In,
          output_port<typename Program::arithmetic> Out>
COSMITH_INLINE void run_native(const In& in, const Out& out, on_stack /*scratch*/) {
  using source = typename Program::source;
  using value = typename Program::arithmetic::value;
  using word = typename Program::arithmetic::word;
  constexpr int size = scratch_of<source>().size;
  if constexpr (size == 0) {
#if defined(__clang__) && COSMITH_X86_64
    // Unless something on the stack is aligned, Clang spills wide vectors across cache lines.
    if constexpr (sizeof(value) >= 32 &&
                  block_of<source, 0>().slot_count > plan_of<source>().layout.registers) {
      alignas(sizeof(value)) char anchor = 0;
      __asm__ volatile("" : : "m"(anchor));
    }
#endif
    run_blocks<Program>(in, out, nullptr, blocks_of<source>{});
  } else {
    alignas(std::is_same_v<value, word> ? alignof(word) : sizeof(value)) word scratch[unsigned{size}];
    run_blocks<Program>(in, out, scratch, blocks_of<source>{});
  }
}

}  // namespace cosmith::detail::inline COSMITH_ISA

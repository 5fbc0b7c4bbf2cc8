#pragma once

#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/runtime/formats/parts.hpp>
#include <cosmith/detail/runtime/isa/roots.hpp>
#include <cosmith/detail/runtime/ports/port.hpp>
#include <cosmith/detail/runtime/programs.hpp>
#include <cosmith/detail/runtime/resolve.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class Real>
COSMITH_PRIVATE inline constexpr Real stored_zero = 0;

template <class Source, class In>
concept has_modest_results = std::is_integral_v<typename In::element> && sizeof(typename In::element) <= 2 &&
                             has_modest_gain(Source::computed);

/// Everything that a block can reach.
template <class A, class In, class Out, bool HasModestResults>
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
    if constexpr (Space != space::supplied)
      A::template constant<Width>(c, memory.table + index);
    else if constexpr (std::is_pointer_v<decltype(memory.in.supplied)>)
      A::template constant<Width>(c, memory.in.supplied + index);
    else
      load_factor(c, memory.in.supplied, index);
    if constexpr (Low != 0 && Width > 1) A::template shuffle<Low, High>(c, c, c);
  }

  COSMITH_INLINE static void load_factor(factor& c, const auto& port, std::ptrdiff_t index) {
    value v;
    port.template load<A, Width, SecondRow>(v, 0, index);
    c = factor{v};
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

  COSMITH_INLINE static void load_part(value& v, const auto& memory, std::ptrdiff_t row,
                                       std::ptrdiff_t column) {
    native_unit<one_part<A, lane_mask{Low, High}[0]>, Space, SecondRow, Width, 0, 0>::load(v, memory, row,
                                                                                           column);
  }

  COSMITH_INLINE static void store_parts(const value& even, const value& odd, const auto& memory,
                                         std::ptrdiff_t row, std::ptrdiff_t column) {
    native_unit<both_parts<A>, Space, SecondRow, Width, 0, 0>::store({even, odd}, memory, row, column);
  }

  template <class In, class Out, bool HasModestResults>
    requires(Out::is_contiguous && packs_halves<value, typename Out::element>)
  COSMITH_INLINE static void store_shuffled(const value& left, const value& right,
                                            const operands<A, In, Out, HasModestResults>& memory,
                                            std::ptrdiff_t row, std::ptrdiff_t column) {
    store_halves<half_taken(lane_mask{Low, High}, Width), HasModestResults>(memory.out.at(row, column), left,
                                                                            right);
  }

  COSMITH_INLINE static void shuffle(value& v, const value& left, const value& right,
                                     const auto& /*memory*/) {
    A::template shuffle<Low, High>(v, left, right);
  }

  COSMITH_INLINE static void clear(value& v, const auto& /*memory*/) {
    if constexpr (Low == hidden_zero.low) {
      const auto* place = &stored_zero<typename A::entry>;
      COSMITH_HIDE(place);
      factor zero;
      A::template constant<1>(zero, place);
      raw_lanes(v) = raw_lanes(zero);
    } else {
      v = value{};
    }
  }

  COSMITH_INLINE static void power(value& v, const value& a, const value& b, const auto& memory) {
    if constexpr (Low == hidden_zero.low) {
      value zero;
      clear(zero, memory);
      v = (a * a + zero) + (b * b + zero);
    } else {
      v = a * a + b * b;
    }
  }

  COSMITH_INLINE static void root(value& v, const value& square, const auto& /*memory*/) {
    v = square;
    take_root(raw_lanes(v));
  }

  static constexpr scaling how = scaling_in(lane_mask{Low, High});

  static constexpr int half = half_of(how);

  COSMITH_INLINE static void measure(const value& v, const auto& memory) {
    if constexpr (how.measures_results) memory.in.scale->measure(raw_lanes(v));
  }

  COSMITH_INLINE static void rescale(const auto& memory) {
    memory.in.scale->rescale(literal<how.filled_bits>, literal<how.most_up>, literal<how.most_down>,
                             literal<how.narrowing>, literal<how.widening>);
  }

  COSMITH_INLINE static void shift(value& v, const auto& memory) {
    memory.in.scale->template shift_in<(how.most_up > 0), (how.most_down > 0), how.widening,
                                       how.rounds_early ? half : 0>(raw_lanes(v));
  }

  COSMITH_INLINE static void narrow(value& result, const value& v, const auto& memory) {
    result = v;
    // Lanes that are not stored may hold anything, which must not be measured.
    if constexpr (requires { requires how.measures_results&& Width < A::lanes; })
      A::template shuffle<first_lanes(Width).low, first_lanes(Width).high>(result, v, v);
    memory.in.scale->template shift_out<how.narrowing, how.rounds_early ? 0 : half>(raw_lanes(result));
  }

  COSMITH_INLINE static void rotate(value& result, const value& z, const factor& w, const auto& /*memory*/) {
    A::rotate(result, z, w);
  }
};

// Machine code: one inlined step for each instruction, by pack expansion. A compiler copies and simplifies
// all that code once for each function that it is inlined through, so there are as few of those as can be.

// These take plain integers, because GCC 12 confuses class-type arguments whose arrays are partly filled.

/// The function for one instruction. To name it here spares the compiler a deduction for each.
template <class A, class Memory, int Executor, space Space, int Row, int Width, u64 Low, u64 High>
inline constexpr auto& native_step =
    execute<native_unit<A, Space, Row == 1, Width, Low, High>, static_cast<opcode>(Executor / 4),
            Executor / 2 % 2 == 1, Executor % 2 == 1, typename A::value, Memory>;

template <int Step0, int Step1, int Step2, int Step3>
COSMITH_INLINE std::ptrdiff_t address_at(const std::ptrdiff_t* at) {
  return Step0 * at[0] + Step1 * at[1] + Step2 * at[2] + Step3 * at[3];
}

template <int Count, int Tile>
COSMITH_INLINE std::ptrdiff_t start_of_tile(std::ptrdiff_t trip) {
  return Count % Tile == 0 || trip * Tile < Count - Tile ? trip * Tile : Count - Tile;
}

/// Zero. The compiler can tell which array a pointer plus this is in, but not which entry.
COSMITH_INLINE std::ptrdiff_t hidden_offset() {
  std::ptrdiff_t zero = 0;
  COSMITH_HIDE(zero);
  return zero;
}

/// Block and Code are template arguments, since a local reference would make an unoptimised build emit them
/// as data.
template <class Program, int Index, const auto& Block = block_of<typename Program::source, Index>(),
          const auto& Code = resolved_block_of<typename Program::source, Index>(),
          class Bases = std::make_integer_sequence<int, Code.bases.size>,
          class Steps = std::make_integer_sequence<int, Code.size>>
struct native_block;

template <class Program, int Index, const auto& Block, const auto& Code, int... Base, int... Step>
struct native_block<Program, Index, Block, Code, std::integer_sequence<int, Base...>,
                    std::integer_sequence<int, Step...>> {
  using A = typename Program::arithmetic;

  template <class In, class Out>
  COSMITH_INLINE static void run([[maybe_unused]] const In& in, [[maybe_unused]] const Out& out,
                                 [[maybe_unused]] typename A::word* scratch,
                                 [[maybe_unused]] std::ptrdiff_t slice) {
    if constexpr (sizeof...(Step) > 0) {
      const auto* table = Program::template table<Index>;
      // GCC takes a second to fold the entries of a large matrix into its products, and gains nothing by it.
      // Off x86, each entry that it folds takes an instruction for its address.
      if constexpr (Block.lanes > 1 && COSMITH_X86 && Block.constants.size > larger(64, Code.size / 2))
        COSMITH_HIDE(table);
      if constexpr (Block.lanes > 1 && !COSMITH_X86) table += hidden_offset();
      using reach = operands<A, In, Out, has_modest_results<typename Program::source, In>>;
      const reach memory{in, out, scratch, table};

      constexpr int share = Block.loops[2].trips() / Block.band.slices;
      COSMITH_KEEP_LOOP
      for (std::ptrdiff_t step = 0; step < share; ++step) {
        const std::ptrdiff_t outer = share * slice + step;
        std::ptrdiff_t scrambled = 0;
        if constexpr (Block.index_limit != 0)
          scrambled = indices_of<typename Program::source, Index>.at[outer];
        COSMITH_KEEP_LOOP
        for (std::ptrdiff_t middle = 0; middle < literal<Block.loops[1].trips()>; ++middle) {
          COSMITH_KEEP_LOOP
          for (std::ptrdiff_t inner = 0; inner < literal<Block.loops[0].trips()>; ++inner) {
            const std::ptrdiff_t trip[] = {inner, middle, outer, 0};
            const std::ptrdiff_t tile[] = {start_of_tile<Block.loops[0].count, Block.loops[0].tile>(inner),
                                           start_of_tile<Block.loops[1].count, Block.loops[1].tile>(middle),
                                           start_of_tile<Block.loops[2].count, Block.loops[2].tile>(outer),
                                           scrambled};
            const std::ptrdiff_t rows[] = {
                address_at<Code.bases.at[Base].rows.step[0], Code.bases.at[Base].rows.step[1],
                           Code.bases.at[Base].rows.step[2], Code.bases.at[Base].rows.step[3]>(tile)...};
            const std::ptrdiff_t columns[] = {
                address_at<Code.bases.at[Base].elements.step[0], Code.bases.at[Base].elements.step[1],
                           Code.bases.at[Base].elements.step[2], Code.bases.at[Base].elements.step[3]>(
                    literal<Block.moves_by_trip(Code.bases.at[Base].space)> != 0 ? trip : tile)...};
            typename A::value v[static_cast<std::size_t>(Block.slot_count)];
            // A braced list, because Clang limits the length of a fold.
            [[maybe_unused]] const bool in_order[] = {
                (native_step<A, reach, Code.code[Step].executor, Code.code[Step].space, Code.code[Step].row,
                             Code.code[Step].width, Code.code[Step].mask.low, Code.code[Step].mask.high>(
                     v[literal<Code.code[Step].result>], v[literal<Code.code[Step].left>],
                     v[literal<Code.code[Step].right>], memory,
                     rows[literal<Code.code[Step].base>] + literal<Code.code[Step].row>,
                     columns[literal<Code.code[Step].base>] + literal<Code.code[Step].offset>),
                 true)...};
          }
        }
      }
    }
  }
};

/// The first block of a band runs all of it, and the others nothing.
template <class Program, int First, class Later>
struct native_band;

template <class Program, int First, int... Later>
struct native_band<Program, First, std::integer_sequence<int, Later...>> {
  COSMITH_INLINE static void run([[maybe_unused]] const auto& in, [[maybe_unused]] const auto& out,
                                 [[maybe_unused]] auto* scratch, std::ptrdiff_t /*slice*/) {
    COSMITH_KEEP_LOOP
    for (std::ptrdiff_t slice = 0; slice < literal<block_of<typename Program::source, First>().band.slices>;
         ++slice)
      (native_block<Program, First + Later>::run(in, out, scratch, slice), ...);
  }
};

template <class Program, int Index, const auto& Block = block_of<typename Program::source, Index>()>
using native_turn = std::conditional_t<
    Block.band.slices == 1, native_block<Program, Index>,
    native_band<
        Program, Index,
        std::make_integer_sequence<int, Block.band.blocks.first == Index ? Block.band.blocks.size() : 0>>>;

/// A function of its own, so that the spills of the passes do not add up on a small stack. No store to the
/// output can alias its copy of the scale, which thus stays in registers.
template <class Turn>
struct scaled_pass {
  template <class In, class Out, class Word>
  COSMITH_UNSEEN static void run(In in, Out out, Word* scratch, std::ptrdiff_t /*slice*/) noexcept {
    auto& shared = *in.scale;
    auto own = shared;
    in.scale = &own;
    Turn::run(in, out, scratch, 0);
    shared.bits = own.bits;
  }
};

/// In place of a pointer to scratch.
struct on_stack {};

/// Unless GCC knows that no store to scratch can change a table, it loads each twiddle anew on every trip.
template <class Word>
struct in_workspace {
  Word* __restrict at;
};

template <bound_program Program, class Blocks = blocks_of<typename Program::source>>
struct native_code;

template <bound_program Program, int... Block>
struct native_code<Program, std::integer_sequence<int, Block...>> {
  using source = typename Program::source;
  using A = typename Program::arithmetic;
  using word = typename A::word;

  template <class In, int Index>
  using turn =
      std::conditional_t<brings_scale<In> && (Program::lanes == 1 || block_of<source, Index>().packs_pairs) &&
                             block_of<source, Index>().scaling.role != scaling_role::rescales,
                         scaled_pass<native_turn<Program, Index>>, native_turn<Program, Index>>;

  template <input_port<A> In, output_port<A> Out>
  COSMITH_INLINE static void run(const In& in, const Out& out, in_workspace<word> scratch) {
    if constexpr (!plan_of<source>().layout.unrolled) COSMITH_WILL_STORE();
    (turn<In, Block>::run(in, out, scratch.at, 0), ...);
  }

  template <input_port<A> In, output_port<A> Out>
  COSMITH_INLINE static void run(const In& in, const Out& out, on_stack /*scratch*/) {
    using value = typename A::value;
    constexpr int size = scratch_of<source>().size;
    if constexpr (!plan_of<source>().layout.unrolled) COSMITH_WILL_STORE();
    if constexpr (size == 0) {
#if defined(__clang__) && COSMITH_X86_64
      // Unless something on the stack is aligned, Clang spills wide vectors across cache lines.
      if constexpr (sizeof(value) >= 32 &&
                    block_of<source, 0>().slot_count > plan_of<source>().layout.registers) {
        alignas(sizeof(value)) char anchor = 0;
        __asm__ volatile("" : : "m"(anchor));
      }
#endif
      (turn<In, Block>::run(in, out, static_cast<word*>(nullptr), 0), ...);
    } else {
      alignas(std::is_same_v<value, word> ? alignof(word) : sizeof(value)) word scratch[unsigned{size}];
      (turn<In, Block>::run(in, out, +scratch, 0), ...);
    }
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA

#pragma once

#include <cosmith/detail/runtime/calls/jobs.hpp>

// The jobs of `block_floating_point`. Each returns the exponent.

namespace cosmith::detail::inline COSMITH_ISA {

/// Integer i of a side, which has no `std::complex` of them.
template <class Port>
COSMITH_INLINE constexpr auto& integer_at(const Port& port, int i, int row_length) {
  if constexpr (requires { port.second; })
    return i % 2 == 0 ? *port.first.at(0, i / 2) : *port.second.at(0, i / 2);
  else
    return row_length == 0 ? *port.at(0, i) : *port.at(i / row_length, i % row_length);
}

template <int Count, int RowLength, class Port>
COSMITH_INLINE constexpr auto significant_bits_in(const Port& port) {
  decltype(+integer_at(port, 0, 0)) bits = 0;
  COSMITH_UNROLL_8
  for (int i = 0; i < Count; ++i) bits |= significant_bits(+integer_at(port, i, RowLength));
  return bits;
}

/// Works in the output, and scales before each pass.
template <class Programs, class Sample>
struct scaled_passes_job {
  using program = typename Programs::template program<variant::baseline>;
  using source = typename program::source;
  static constexpr int blocks = block_count(plan_of<source>());

  template <variant V>
  static constexpr int lanes = 1;

  template <variant V, class In, class Out, class Scratch>
  COSMITH_INLINE static int run(In in, Out out, Scratch /*scratch*/) {
    return evaluate(in, out);
  }

  template <class In, class Out>
  COSMITH_INLINE static constexpr int evaluate(In in, Out out) {
    progress so_far{significant_bits_in<Programs::recipe::signature.inputs, 0>(in),
                    Programs::recipe::template excess<Sample>};
    run_passes(in, out, so_far, blocks_of<source>{});
    return so_far.exponent;
  }

 private:
  struct progress {
    std::int32_t bits;
    int exponent;
  };

  template <class In, class Out, int... Block>
  COSMITH_INLINE static constexpr void run_passes(In in, Out out, progress& so_far,
                                                  std::integer_sequence<int, Block...> /*blocks*/) {
    (run_pass<Block>(in, out, so_far), ...);
  }

  static constexpr bool continues_pass(int block) {
    return block < blocks && plan_of<source>().stages.at[block].continues_pass;
  }

  /// A function of its own, so that the passes' spills do not add up on the stack.
  template <int Block, class In, class Out>
  COSMITH_APART static constexpr void run_pass(In in, Out out, progress& so_far) noexcept {
    if constexpr (!continues_pass(Block)) {
      constexpr int last = continues_pass(Block + 1) ? Block + 1 : Block;
      constexpr growth grown = joined(program::template growth_in<Block>, program::template growth_in<last>);
      using scaling = pass_scaling<Sample, grown.inside, grown.results, Block == 0, last + 1 == blocks>;
      scaling pass(so_far.bits);
      so_far.exponent += pass.exponent();
      const scaled_port<In, scaling> from{in, &pass};
      const scaled_port<Out, scaling> to{out, &pass};
      run_or_evaluate<Block>(from, to);
      if constexpr (last != Block) run_or_evaluate<last>(from, to);
      so_far.bits = pass.after;
    }
  }

  template <int Block, class In, class Out>
  COSMITH_INLINE static constexpr void run_or_evaluate(const In& in, const Out& out) {
    if (COSMITH_IS_CONSTANT_EVALUATED())
      run_constant<program>(in, out, std::integer_sequence<int, Block>{});
    else
      run_block<program, Block>(in, out, nullptr);
  }
};

/// Any other kernel is its `fixed_point` program on wide words, with the input scaled up to fill them, and
/// the results scaled down to fill the samples.
template <class Programs, class Sample>
struct scaled_ends_job {
  using word = wide_word<Sample>;
  static constexpr signature shape = Programs::recipe::signature;
  static constexpr int data_size = Programs::recipe::spare_scratch, sample_bits = 8 * sizeof(Sample) - 1;
  using data_port = adjacent<word, 1, shape.row_length>;

  template <variant V>
  static constexpr int lanes = single_job<Programs>::template lanes<V>;

  template <variant V, class In, class Out>
  COSMITH_INLINE static int run(In in, Out out, word* scratch) {
    const int up = widen(in, scratch);
    run_native<typename Programs::template program<V>>(data_port(scratch), data_port(scratch),
                                                       scratch + data_size);
    return narrow(scratch, out) - up;
  }

  template <variant V, class In, class Out>
  COSMITH_INLINE static int run(In in, Out out, on_stack /*scratch*/) {
    constexpr std::size_t size = data_size + scratch_of<typename Programs::template source<V>>().size,
                          width = lanes<V>;
    alignas(width * sizeof(word)) word scratch[size];
    return run<V>(in, out, +scratch);
  }

  template <class In, class Out>
  static constexpr int evaluate(In in, Out out) {
    const heap_array<word> data(data_size);
    const int up = widen(in, data.at);
    single_job<Programs>::evaluate(data_port(data.at), data_port(data.at));
    return narrow(data.at, out) - up;
  }

 private:
  template <class In>
  COSMITH_INLINE static constexpr int widen(const In& in, word* data) {
    constexpr int input_shift = Programs::template program<variant::baseline>::format.input_shift;
    const int up = sample_bits - bit_length(significant_bits_in<shape.inputs, shape.row_length>(in));
    for (int i = 0; i < shape.inputs; ++i) {
      data[i] = integer_at(in, i, shape.row_length) * (word{1} << up);
      shift_right<-input_shift>(data[i]);
    }
    return up + input_shift;
  }

  template <class Out>
  COSMITH_INLINE static constexpr int narrow(const word* data, const Out& out) {
    const int down = larger(
        0, bit_length(significant_bits_in<shape.outputs, 0>(adjacent<const word>(data))) - sample_bits);
    const word half = (word{1} << down) >> 1;
    for (int i = 0; i < shape.outputs; ++i) {
      word rounded = (data[i] + half) >> down;
      saturate<Sample>(rounded);
      integer_at(out, i, shape.row_length) = static_cast<Sample>(rounded);
    }
    return down + Programs::recipe::template excess<Sample>;
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA

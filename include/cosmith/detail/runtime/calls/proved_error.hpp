#pragma once

#include <cosmith/detail/formulas/integers/code_error.hpp>
#include <cosmith/detail/proof/integers/kernel_proof.hpp>
#include <cosmith/detail/runtime/calls/kernel.hpp>

// The proof of a `fixed_point` kernel's error, at compile time.

namespace cosmith::detail::inline COSMITH_ISA {

/// The work is that of the whole program for each output. Here GCC takes 4 GB for 512 outputs.
template <class Source>
constexpr bool is_small_enough_to_bound() {
  constexpr int most_operations = 12000;
  const operation_count count = count_program<Source>(blocks_of<Source>{});
  return count.adds + count.muls <= most_operations;
}

template <class Sample, class Kernel>
constexpr fault kernel_error_fault() {
  if constexpr (!is_kernel<Kernel>)
    return unless(any_refused<Kernel>, fault::no_worst_error);
  else if constexpr (constexpr signature shape = Kernel::recipe::signature;
                     !shape.fixed_point || shape.block_floating ||
                     elements_fault<shape, Sample, Sample, Sample>() != fault::none)
    return fault::no_worst_error;
  else
    return unless(is_small_enough_to_bound<typename Kernel::counted_source>(), fault::too_large_to_bound);
}

template <class Recipe, class Sample, class Source = typename Recipe::template scalar_source<Sample>,
          class Blocks = blocks_of<Source>>
struct proving_kernel;

/// A step records one turn of a block, or checks some values.
template <class Recipe, class Sample, class Source, int... Block>
struct proving_kernel<Recipe, Sample, Source, std::integer_sequence<int, Block...>> {
  using state = kernel_proof<ample_list>;
  using program = typename Recipe::template program<Source, Sample>;

  static constexpr state advance(state proof, int step) {
    const block* const blocks[] = {&block_of<Source, Block>()...};
    const std::int32_t* const tables[] = {program::template table<Block>...};
    if (step == 0)
      proof.start({plan_of<Source>().inputs(), plan_of<Source>().outputs(), scratch_of<Source>().size,
                   8 * sizeof(Sample), program::format, Recipe::output_shift()});
    else if (const int next = proof.next().block; next < int{sizeof...(Block)})
      proof.record(*blocks[next], tables[next]);
    else
      proof.check(steps_in_a_slice);
    return proof;
  }
};

template <class Recipe, class Sample>
struct kernel_errors {
  static constexpr const auto& proof() { return last_state<proving_kernel<Recipe, Sample>>(); }

  using value_type = double;
  static constexpr int size = Recipe::signature.outputs,
                       piece_size = larger(1, steps_in_a_slice / proof().steps_of_row());

  static constexpr void fill(double* out, int first, int last) {
    constexpr line_matrix across = transposed_axis(Recipe::requested, false),
                          down = transposed_axis(Recipe::requested, true);
    const definition_rows rows{Recipe::requested,
                               Recipe::template window<void>::values(),
                               {across, tabulated<half_turn<across.defined.q>>().at},
                               {down, tabulated<half_turn<down.defined.q>>().at}};
    for (int row = first; row < last; ++row) *out++ = proof().worst_error(rows, row);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA

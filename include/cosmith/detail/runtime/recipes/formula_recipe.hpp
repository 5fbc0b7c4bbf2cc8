#pragma once

#include <cosmith/detail/formulas/compiler/compiled.hpp>
#include <cosmith/detail/formulas/complex_sides.hpp>
#include <cosmith/detail/runtime/recipes/recipe.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// That of `compile`.
template <class Formula>
struct formula_recipe {
  using formula = Formula;
  static constexpr detail::signature signature{.inputs = Formula::columns,
                                               .outputs = Formula::rows,
                                               .complex_input = takes_complex<Formula>,
                                               .complex_output = takes_complex<typename Formula::transposed>,
                                               .is_formula = true};
  static constexpr int size = larger(Formula::rows, Formula::columns), most_lanes = max_lanes;
  static constexpr bool batches = size <= longest_lane_transform && Formula::operations <= 2048;
  static constexpr bool runs_on_channels = true, may_fill_stack = true;
  static constexpr int spare_scratch = 0;

  template <class Element>
  static constexpr machine machine_for(const vector_unit& unit) {
    return machine_for_reals<Element>(unit, most_lanes);
  }

  template <class Element>
  using word = Element;

  template <target_source Target, class Element>
  struct choice {
    static constexpr machine m = Target::value.machine;
    static constexpr int batch = Target::value.batch;
    using single = std::conditional_t<runs_in_stages<Formula>(m.lanes),
                                      staged_source<Formula, m.lanes, m.cheap_lanes, m.registers>,
                                      straight_source<Formula>>;
    using source = std::conditional_t<(batch > 1), batched_source<Formula, batch, m.cheap_lanes>, single>;
  };

  using counted_source = std::conditional_t<fits_straight_line<Formula>, straight_source<Formula>,
                                            staged_source<Formula, 1, 1, 16>>;

  /// Programs run in a prime field, which can hold only so many unrelated square roots.
  static constexpr bool can_be_checked = !joint_choice<Formula, Formula>().needs_extension;

  template <class Source>
  static constexpr bool is_exact() {
    using copies = identity_formula<plan_of<Source>().inputs() / Formula::columns>;
    return same_columns<program_formula<Source, typename given_to<Source>::type>,
                        kronecker_formula<copies, Formula>>;
  }

  template <class Source>
  using window = given_numbers<typename given_to<Source>::type, in_reals>;

  template <class Source, class Element>
  using program = real_program<Source, window<Source>, Element, factor_of<Element>>;
};

}  // namespace cosmith::detail::inline COSMITH_ISA

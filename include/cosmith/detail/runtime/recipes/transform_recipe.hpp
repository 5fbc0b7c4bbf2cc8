#pragma once

#include <cosmith/detail/formulas/kernel_formula.hpp>
#include <cosmith/detail/proof/verify.hpp>
#include <cosmith/detail/runtime/recipes/recipe.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// `cost` counts a multiply-add as two operations, and so the zeros that `reproducible` adds would count too.
constexpr spec as_counted(spec s) {
  s.reproducible = false;
  return as_generated(s);
}

/// That of a built-in kernel.
template <spec S, class Window, int MostLanes, bool Converts>
struct transform_recipe {
  using formula = std::conditional_t<is_linear(S), kernel_formula<S, Window>, no_formula>;

  static constexpr spec requested = S;
  static constexpr detail::signature signature{.inputs = input_reals(S),
                                               .outputs = output_reals(S),
                                               .complex_input = has_complex_input(S),
                                               .complex_output = has_complex_output(S),
                                               .fixed_point = S.fixed_point,
                                               .reproducible = S.reproducible,
                                               .converts = Converts,
                                               .input_row = input_row(S),
                                               .output_row = output_row(S),
                                               .block_floating = S.block_floating,
                                               .is_linear = is_linear(S)};
  static constexpr int size = S.n * S.rows, most_lanes = MostLanes;
  static constexpr bool batches = batches_in_lanes(S), runs_on_channels = !S.fixed_point;
  static constexpr bool may_fill_stack = detail::may_fill_stack(S), can_be_checked = true;

  /// A stream may have to put the frame of a matrix product together.
  static constexpr int spare_scratch =
      reduction_of(S) == reduction::mdct && S.method == method::direct ? 2 * round_up(S.n, max_lanes) : 0;

  template <class Element>
  using word = std::conditional_t<S.fixed_point, wide_word<Element>, Element>;

  template <class Element>
  static constexpr spec scaled = scaled_for < S,
                        Window, S.fixed_point ? 8 * int{sizeof(Element)} : 0 > ;

  template <class Element>
  static constexpr machine machine_for(const vector_unit& unit) {
    if (S.fixed_point) return integer_machine(unit, scaled<Element>, sizeof(word<Element>), most_lanes);
    return machine_for_reals<Element>(unit, most_lanes, S.reproducible);
  }

  static constexpr int output_shift() { return output_shift_for(row_sum_of<S, Window>); }

  // Not an alias, on which GCC 12 crashes.
  template <target_source Target, class Element>
  struct choice {
    static constexpr spec generated = as_generated(scaled<Element>);
    static constexpr target used = as_used(scaled<Element>, Target::value);
    using source = transform_source<generated, used>;
  };

  static constexpr spec counted = as_counted(S);
  static constexpr target scalar{};
  using counted_source = transform_source<counted, scalar>;

  /// Integers have the bits of this program on every target.
  template <class Element>
  using scalar_source = transform_source<as_generated(scaled<Element>), scalar>;

  template <class Source>
  static constexpr bool is_exact() {
    return is_exact_program<Source, Source::computed>;
  }

  template <class Source>
  using window = Window;

  template <class Source, class Element>
  using program = std::conditional_t<S.fixed_point, integer_program<Source, Window, Element, scaled<Element>>,
                                     real_program<Source, Window, Element, factor_of<Element>>>;
};

}  // namespace cosmith::detail::inline COSMITH_ISA

#pragma once

#include <cosmith/detail/formulas/comparison.hpp>
#include <cosmith/detail/formulas/compiler/compiled.hpp>
#include <cosmith/detail/formulas/complex_sides.hpp>
#include <cosmith/detail/proof/verify.hpp>
#include <cosmith/detail/runtime/calls/arguments.hpp>
#include <cosmith/detail/runtime/isa/targets.hpp>
#include <cosmith/detail/runtime/programs.hpp>

// A recipe tells a kernel how to get its program for a target, and how to check it.

#ifndef COSMITH_VERIFY_UP_TO
#define COSMITH_VERIFY_UP_TO 64
#endif

namespace cosmith::detail {

/// A stream may have to put the frame of a matrix product together, and block floating point keeps a wide
/// copy.
constexpr int scratch_beside_program(const spec& s) {
  if (s.block_floating)
    return scales_each_pass(s) ? 0 : round_up(larger(input_reals(s), output_reals(s)), max_lanes);
  return s.kind == kind::mdct && s.method == method::direct ? 2 * round_up(s.n, max_lanes) : 0;
}

constexpr spec with_fusion(spec s) {
  s.reproducible = false;
  return s;
}

inline namespace COSMITH_ISA {

template <spec S, class Window, int MostLanes, bool Converts>
struct transform_recipe {
  using formula = kernel_formula<S, Window>;
  static constexpr detail::signature signature{
      input_reals(S), output_reals(S), has_complex_input(S),  has_complex_output(S), S.fixed_point,
      S.reproducible, Converts,        is_block(S) ? S.n : 0, S.block_floating};
  static constexpr int size = S.n * S.rows, most_lanes = MostLanes;
  static constexpr bool batches = batches_in_lanes(S);
  static constexpr bool runs_on_channels = !S.fixed_point, may_fill_stack = detail::may_fill_stack(S);
  static constexpr bool can_be_checked = true, has_scaled_passes = scales_each_pass(S);
  static constexpr int spare_scratch = scratch_beside_program(S);

  template <class Element>
  using word = std::conditional_t<S.fixed_point, wide_word<Element>, Element>;

  static constexpr spec requested = S;

  template <class Element>
  static constexpr int sample_bits = S.fixed_point ? 8 * int{sizeof(Element)} : 0;

  template <class Element>
  static constexpr spec scaled = scaled_for<S, Window, sample_bits<Element>>;

  /// The program computes the transform divided by 2 to this power.
  template <class Element>
  static constexpr int excess = excess_bits(scaled<Element>);

  template <class Element>
  static constexpr target machine(variant v) {
    return S.fixed_point ? integer_target_of(v, sizeof(word<Element>), most_lanes)
                         : target_of<Element>(v, S.reproducible && COSMITH_NEON_32 ? 1 : most_lanes);
  }

  static constexpr int output_shift() { return output_shift_for(row_sum_of<S, Window>); }

  /// Scaled passes work in the output even where it has gaps, since they have nowhere else.
  static constexpr target as_used(target t) {
    t.output_is_write_only = t.output_is_write_only && !has_scaled_passes;
    return t;
  }

  // Not an alias, on which GCC 12 crashes.
  template <class Machine, class Element>
  struct choice {
    static constexpr spec generated = as_generated(scaled<Element>);
    static constexpr target used = as_used(Machine::value);
    using source = transform_source<generated, used>;
  };

  /// The program whose operations `cost` counts.
  static constexpr spec counted = with_fusion(as_generated(S));
  static constexpr target scalar{};
  using counted_source = transform_source<counted, scalar>;

  template <class Source>
  static constexpr bool is_exact() {
    return is_exact_program<Source, Source::computed>;
  }

  template <class Source>
  using window = Window;

  template <class Source, class Element>
  using program = std::conditional_t<
      has_scaled_passes, block_floating_program<Source, Element>,
      std::conditional_t<S.fixed_point, fixed_program<Source, Window, Element, scaled<Element>>,
                         real_program<Source, Window, Element, factor_of<Element>>>>;
};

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
  static constexpr bool runs_on_channels = true, may_fill_stack = true, has_scaled_passes = false;
  static constexpr int spare_scratch = 0;

  template <class Element>
  static constexpr target machine(variant v) {
    return target_of<Element>(v, most_lanes);
  }

  template <class Element>
  using word = Element;

  template <class Machine, class Element>
  struct choice {
    static constexpr target t = Machine::value;
    using single = std::conditional_t<runs_in_stages<Formula>(t.lanes),
                                      staged_source<Formula, t.lanes, t.cheap_lanes, t.registers>,
                                      straight_source<Formula>>;
    using source = std::conditional_t<(t.batch > 1), batched_source<Formula, t.batch, t.cheap_lanes>, single>;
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

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

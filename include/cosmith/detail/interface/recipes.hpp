#pragma once

#include <cosmith/detail/backends/programs.hpp>
#include <cosmith/detail/formulas/comparison.hpp>
#include <cosmith/detail/formulas/compiled.hpp>
#include <cosmith/detail/interface/buffers.hpp>
#include <cosmith/detail/verification/verify.hpp>

// A recipe tells a kernel how to get its program for a target, and how to check it.

#ifndef COSMITH_VERIFY_UP_TO
#define COSMITH_VERIFY_UP_TO 64
#endif

namespace cosmith::detail {

template <spec S, target Target>
struct transform_source {
  static constexpr target machine = Target;
  static constexpr void build(plan& p) { make_plan(p, S, Target); }
};

constexpr spec with_fusion(spec s) {
  s.reproducible = false;
  return s;
}

inline namespace COSMITH_ISA {

template <spec S, class Window, int MostLanes, bool Converts>
struct transform_recipe {
  using formula = kernel_formula<S, Window>;
  static constexpr detail::signature signature{input_reals(S),
                                               output_reals(S),
                                               has_complex_input(S),
                                               has_complex_output(S),
                                               S.fixed_point,
                                               S.reproducible,
                                               Converts,
                                               S.kind == family::dct2_2d ? S.n : 0};
  static constexpr int size = S.n * S.rows,
                       most_lanes = S.fixed_point || (S.reproducible && COSMITH_NEON_32) ? 1 : MostLanes;
  static constexpr bool batches = batches_in_lanes(S);
  static constexpr bool runs_on_channels = !S.fixed_point, may_fill_stack = true;
  /// A stream may have to put the frame of a matrix product together, beside what the kernel needs.
  static constexpr int spare_scratch =
      S.kind == family::mdct && S.method == method::direct ? 2 * round_up(S.n, max_lanes) : 0;

  template <class Element>
  using word = std::conditional_t<S.fixed_point, wide_word<Element>, Element>;

  static constexpr spec requested = S, generated = S.fixed_point ? with_unit_gain(S) : S;

  static constexpr int output_shift() { return fixed_output_shift(S, Window::values()); }

  // Not an alias, on which GCC 12 crashes.
  template <class Machine>
  struct choice {
    using source = transform_source<generated, Machine::value>;
  };

  /// The program whose operations `cost` counts.
  static constexpr spec counted = with_fusion(generated);
  static constexpr target scalar{};
  using counted_source = transform_source<counted, scalar>;

  template <class Source>
  static constexpr bool is_exact() {
    return is_exact_program<Source, generated>;
  }

  template <class Source, class Element>
  using program = std::conditional_t<S.fixed_point, fixed_program<Source, Window, Element, S>,
                                     real_program<Source, Window, Element, factor_of<Element>>>;
};

template <class Formula>
struct formula_recipe {
  using formula = Formula;
  static constexpr detail::signature signature{Formula::columns, Formula::rows};
  static constexpr int size = larger(Formula::rows, Formula::columns), most_lanes = max_lanes;
  static constexpr bool batches = size <= longest_lane_transform && Formula::operations <= 2048;
  static constexpr bool runs_on_channels = true, may_fill_stack = true;
  static constexpr int spare_scratch = 0;

  template <class Element>
  using word = Element;

  template <class Machine>
  struct choice {
    static constexpr target t = Machine::value;
    using source = compiled_source<Formula, t.batch, (t.batch > 1 ? t.cheap_lanes : 1)>;
  };

  using counted_source = compiled_source<Formula>;

  template <class Source>
  static constexpr bool is_exact() {
    using copies = identity_formula<plan_of<Source>.inputs() / Formula::columns>;
    return same_columns<program_formula<Source>, kronecker_formula<copies, Formula>>;
  }

  template <class Source, class Element>
  using program = real_program<Source, no_window, Element, factor_of<Element>>;
};

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

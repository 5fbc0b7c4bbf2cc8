#pragma once

#include <cosmith/detail/runtime/isa/variants.hpp>
#include <cosmith/detail/runtime/programs.hpp>
#include <cosmith/detail/runtime/recipes/elements.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

#ifndef COSMITH_VERIFY_UP_TO
#define COSMITH_VERIFY_UP_TO 64
#endif

/// A type that names a target. GCC 12 is more reliable on that than on the value itself.
template <class Target>
concept target_source = std::same_as<decltype(Target::value), const target>;

/// Tells a kernel how to get its plan for a target (`choice`), how to check that (`is_exact`), and how to
/// bind it to an element type (`program`).
template <class Recipe, class Element = float>
concept kernel_recipe = requires(const vector_unit& unit) {
  typename Recipe::formula;
  typename Recipe::template word<Element>;
  { Recipe::signature } -> std::same_as<const signature&>;
  { Recipe::size + Recipe::most_lanes + Recipe::spare_scratch } -> std::same_as<int>;
  {
    Recipe::batches&& Recipe::runs_on_channels&& Recipe::may_fill_stack&& Recipe::can_be_checked
  } -> std::same_as<bool>;
  { Recipe::template machine_for<Element>(unit) } -> std::same_as<machine>;
  requires plan_source<typename Recipe::counted_source>;
  requires window_source<typename Recipe::template window<typename Recipe::counted_source>>;
};

/// A program that has checked itself, if it is no longer than `COSMITH_VERIFY_UP_TO`.
template <class Program, class Check, bool IsChecked>
struct checked {
  using program = Program;

  static constexpr bool passes() {
    if constexpr (IsChecked)
      return Check::template is_exact<typename Program::source>();
    else
      return true;
  }

  static_assert(passes(), "cosmith: the generated program differs from its definition; please report this");
};

/// The programs of a Recipe for one element type, and one way to cut its input and its output.
template <kernel_recipe Recipe, class Element, cut Input = cut::none, cut Output = cut::none,
          bool WriteOnly = false>
struct programs {
  using recipe = Recipe;
  using element = Element;

  template <int Variant>
  static constexpr detail::machine machine = Recipe::template machine_for<Element>(unit_of<Variant>);

  /// How many packed transforms a batch runs side by side.
  template <int Variant>
  static constexpr int batch_width =
      Recipe::batches && !machine<Variant>.compact ? machine<Variant>.lanes : 1;

  /// The same for interleaved channels. Each has scratch of its own, which for long ones would leave the
  /// cache.
  static constexpr int longest_channel = 1024;
  template <int Variant>
  static constexpr int channels =
      Recipe::runs_on_channels &&
              larger(Recipe::signature.inputs, Recipe::signature.outputs) <= longest_channel
          ? machine<Variant>.lanes
          : 1;

  template <int Variant>
  static constexpr bool is_fallback =
      Variant == 0 && machine<0>.lanes < machine<smaller(1, widest_variant)>.lanes;

  template <int Variant, int Batch>
  struct for_call {
    static constexpr target value{machine<Variant>, Batch, Input, Output, WriteOnly, is_fallback<Variant>};
  };

  template <int Variant>
  struct for_channels {
    static constexpr target value{.machine = narrowed(machine<Variant>, 1), .output_is_write_only = true};
  };

  template <int Variant, int Batch = 1>
  using source = typename Recipe::template choice<for_call<Variant, Batch>, Element>::source;
  template <int Variant>
  using channel_source = typename Recipe::template choice<for_channels<Variant>, Element>::source;

  template <class Source>
  using program_of =
      typename checked<typename Recipe::template program<Source, Element>, Recipe,
                       Recipe::size <= COSMITH_VERIFY_UP_TO && Recipe::can_be_checked>::program;

  template <int Variant, int Batch = 1>
  using program = program_of<source<Variant, Batch>>;
  template <int Variant>
  using on_channels = channel_program<program_of<channel_source<Variant>>, Element, channels<Variant>>;
};

}  // namespace cosmith::detail::inline COSMITH_ISA

#pragma once

#include <cosmith/detail/runtime/calls/recipes.hpp>
#include <cosmith/detail/runtime/isa/targets.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// The programs of a Recipe for one element type, and one way to cut its input and its output.
template <class Recipe, class Element, cut Input = cut::none, cut Output = cut::none, bool WriteOnly = false>
struct programs {
  using recipe = Recipe;

  template <variant V>
  static constexpr target machine = Recipe::template machine<Element>(V);

  /// How many packed transforms a batch runs side by side.
  template <variant V>
  static constexpr int batch_width = Recipe::batches && !machine<V>.compact ? machine<V>.lanes : 1;

  /// The same for interleaved channels. Each has scratch of its own, which for long ones would leave the
  /// cache.
  static constexpr int longest_channel = 1024;
  template <variant V>
  static constexpr int channels =
      Recipe::runs_on_channels &&
              larger(Recipe::signature.inputs, Recipe::signature.outputs) <= longest_channel
          ? machine<V>.lanes
          : 1;

  template <variant V, int Batch>
  struct for_call {
    static constexpr target value{machine<V>.lanes,
                                  machine<V>.cheap_lanes,
                                  machine<V>.registers,
                                  machine<V>.compact,
                                  Batch,
                                  Input,
                                  Output,
                                  WriteOnly};
  };

  template <variant V>
  struct for_channels {
    static constexpr target value{1,         1,   machine<V>.registers, machine<V>.compact, 1, cut::none,
                                  cut::none, true};
  };

  template <variant V, int Batch = 1>
  using source = typename Recipe::template choice<for_call<V, Batch>, Element>::source;

  template <class Source>
  static constexpr bool passes_self_check() {
    if constexpr (Recipe::size <= COSMITH_VERIFY_UP_TO && Recipe::can_be_checked)
      return Recipe::template is_exact<Source>();
    else
      return true;
  }

  template <class Source>
  struct checked {
    using program = typename Recipe::template program<Source, Element>;
    static_assert(passes_self_check<Source>(),
                  "cosmith: the generated program differs from its definition; please report this");
  };

  template <variant V, int Batch = 1>
  using program = typename checked<source<V, Batch>>::program;

  /// One lane, and no partial results in the output.
  template <variant V>
  using scalar_source = typename Recipe::template choice<for_channels<V>, Element>::source;

  template <variant V>
  using on_channels = channel_program<typename checked<scalar_source<V>>::program, Element, channels<V>>;
};

}  // namespace cosmith::detail::inline COSMITH_ISA

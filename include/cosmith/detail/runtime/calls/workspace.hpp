#pragma once

#include <cosmith/detail/runtime/jobs/jobs.hpp>

namespace cosmith::detail {

/// Scratch that outlives a call. It aligns itself inside, so it can lie wherever a Word can.
template <class Word, int Size, int Alignment>
struct workspace {
  using word = Word;
  static constexpr int size = Size, alignment = Alignment;

  /// The first Word that is so aligned lies within this many of the start.
  static constexpr int slack = Size == 0 ? 0 : larger(0, Alignment / int{sizeof(Word)} - 1);

  Word storage[unsigned{larger(1, Size + slack)}];
};

inline namespace COSMITH_ISA {

template <class Recipe, class Element>
using word_of = typename Recipe::template word<Element>;

/// Only one that has sketches can tell that its complex numbers come in parts.
template <class Recipe>
concept has_route_for_parts = requires { requires can_be_sketched(Recipe::requested); };

/// A machine that some flags could give, with an output that holds no partial results.
template <class Recipe, class Element, int Unit, bool Compact, bool InParts = false>
struct possible_target {
  static constexpr vector_unit unit =
      possible_units[has_vectors<Element> || Recipe::signature.fixed_point ? Unit : 0];
  static constexpr int size = sizeof(word_of<Recipe, Element>);
  static constexpr target value{.machine = Recipe::signature.fixed_point
                                               ? Recipe::template machine_for<Element>(unit)
                                               : floating_machine(unit, size, Recipe::most_lanes, Compact,
                                                                  Recipe::signature.reproducible),
                                .input = InParts ? Recipe::signature.split_input() : cut::none,
                                .output = InParts ? Recipe::signature.split_output() : cut::none,
                                .output_is_write_only = true};

  static constexpr int scratch() {
    return scratch_of<typename Recipe::template choice<possible_target, Element>::source>().size;
  }
};

/// Files with different flags may share a struct that holds a workspace, so its size must serve under any.
template <class Recipe, class Element, int... Unit>
auto workspace_under_any_flags(std::integer_sequence<int, Unit...> /*units*/) -> workspace<
    word_of<Recipe, Element>,
    largest({possible_target<Recipe, Element, Unit, false>::scratch()...,
             possible_target<Recipe, Element, Unit, false, has_route_for_parts<Recipe>>::scratch()...,
             possible_target<Recipe, Element, Unit, true>::scratch()...}) +
        Recipe::spare_scratch,
    largest({1, possible_target<Recipe, Element, Unit, false>::unit.bytes...})>;

template <class Recipe, class Element>
using workspace_for = decltype(workspace_under_any_flags<Recipe, Element>(
    std::make_integer_sequence<int, std::extent_v<decltype(possible_units)>>{}));

template <class T>
concept is_workspace = requires(T& w) { static_cast<typename T::word*>(w.storage); };

/// The most scratch that a variant needs.
template <class Programs, int... Variant>
constexpr int scratch_size(std::integer_sequence<int, Variant...> /*variants*/) {
  return largest({scratch_of<single_source<Programs, Variant>>().size...});
}

/// Whether these programs can run with that Scratch: `on_stack`, or a workspace.
template <class Programs, class Scratch>
constexpr fault scratch_fault() {
  using word = word_of<typename Programs::recipe, typename Programs::element>;
  if constexpr (is_workspace<Scratch>)
    return unless(std::is_same_v<typename Scratch::word, word> &&
                      Scratch::size >= scratch_size<Programs>(every_variant{}),
                  fault::wrong_workspace);
  else if constexpr (!std::is_same_v<const Scratch, const on_stack>)
    return fault::wrong_workspace;
  else if constexpr (Programs::recipe::may_fill_stack)
    return fault::none;
  else
    return unless(scratch_size<Programs>(every_variant{}) <= most_scratch_on_stack / int{sizeof(word)},
                  fault::needs_workspace);
}

template <class Scratch>
COSMITH_INLINE constexpr auto scratch_in(Scratch& scratch) {
  if constexpr (is_workspace<Scratch>) {
    typename Scratch::word* const first = scratch.storage;
    using room = in_workspace<typename Scratch::word>;
    if (Scratch::slack == 0 || COSMITH_IS_CONSTANT_EVALUATED()) return room{first};
    return room{first + (0 - reinterpret_cast<std::uintptr_t>(first)) % Scratch::alignment / sizeof *first};
  } else {
    return on_stack{};
  }
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

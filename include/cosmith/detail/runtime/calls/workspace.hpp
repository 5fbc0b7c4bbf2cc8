#pragma once

#include <cosmith/detail/runtime/calls/jobs.hpp>
#include <cstdint>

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

/// The most scratch that a variant needs.
template <class Programs, class Job = single_job<Programs>>
inline constexpr int scratch_size = larger(
    scratch_of<typename Programs::template source<variant::baseline>>().size,
    larger(scratch_of<typename Programs::template source<taken_variant<Job, variant::avx2>>>().size,
           scratch_of<typename Programs::template source<taken_variant<Job, variant::avx512>>>().size));

template <class Recipe, class Element>
using word_of = typename Recipe::template word<Element>;

/// A machine with vectors of so many bytes, whose output holds no partial results.
template <class Recipe, class Element, int Bytes, bool Compact>
struct possible_machine {
  static constexpr int size = sizeof(word_of<Recipe, Element>);
  static constexpr bool has_lanes =
      std::is_same_v<Element, float> || std::is_same_v<Element, double> || Recipe::signature.fixed_point;
  static constexpr int bytes = has_lanes ? smaller(Bytes, COSMITH_MOST_VECTOR_BYTES) : 0;

  static constexpr target value = [] {
    target t = target_with(bytes, size, Recipe::most_lanes);
    t.compact = Compact && !Recipe::signature.fixed_point;
    t.output_is_write_only = true;
    return t;
  }();

  static constexpr int scratch() {
    return scratch_of<typename Recipe::template choice<possible_machine, Element>::source>().size;
  }
};

/// Files with different flags may share a struct that holds a workspace, so its size must serve under any.
template <class Recipe, class Element, int... Bytes>
constexpr int scratch_under_any_flags(std::integer_sequence<int, Bytes...> /*widths*/) {
  int most = 0;
  for (const int size : {possible_machine<Recipe, Element, Bytes, false>::scratch()...,
                         possible_machine<Recipe, Element, Bytes, true>::scratch()...})
    most = larger(most, size);
  return most + Recipe::spare_scratch;
}

template <class Recipe, class Element>
using workspace_for =
    workspace<word_of<Recipe, Element>,
              scratch_under_any_flags<Recipe, Element>(std::integer_sequence<int, 0, 16, 32, 64>{}),
              larger(1, possible_machine<Recipe, Element, 64, false>::bytes)>;

template <class T>
concept is_workspace = requires(T& w) { static_cast<typename T::word*>(w.storage); };

/// Whether these programs can run with that Scratch: `on_stack`, or a workspace.
template <class Programs, class Element, class Scratch>
constexpr fault scratch_fault() {
  using word = word_of<typename Programs::recipe, Element>;
  if constexpr (std::is_same_v<const Scratch, const on_stack>) {
    if constexpr (Programs::recipe::may_fill_stack)
      return fault::none;
    else
      return unless(std::size_t{scratch_size<Programs>} * sizeof(word) <= most_scratch_on_stack,
                    fault::needs_workspace);
  } else if constexpr (is_workspace<Scratch>) {
    return unless(std::is_same_v<typename Scratch::word, word> &&
                      Scratch::size >= scratch_size<Programs> + (Programs::recipe::signature.block_floating
                                                                     ? Programs::recipe::spare_scratch
                                                                     : 0),
                  fault::wrong_workspace);
  } else {
    return fault::wrong_workspace;
  }
}

template <class Scratch>
COSMITH_INLINE constexpr auto scratch_in(Scratch& scratch) {
  if constexpr (is_workspace<Scratch>) {
    typename Scratch::word* const first = scratch.storage;
    if (Scratch::slack == 0 || COSMITH_IS_CONSTANT_EVALUATED()) return first;
    return first + (0 - reinterpret_cast<std::uintptr_t>(first)) % Scratch::alignment / sizeof *first;
  } else {
    return on_stack{};
  }
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

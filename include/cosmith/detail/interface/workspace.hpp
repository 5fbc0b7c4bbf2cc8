#pragma once

#include <cosmith/detail/interface/jobs.hpp>
#include <cstdint>

namespace cosmith::detail {

inline namespace COSMITH_ISA {

/// Scratch that outlives a call. It aligns itself inside, so it can lie wherever a Word can.
template <class Word, int Size, int Alignment>
class workspace {
 public:
  using word = Word;
  static constexpr int size = Size;

  COSMITH_INLINE constexpr Word* words() {
    if (slack == 0 || COSMITH_IS_CONSTANT_EVALUATED()) return storage_;
    return storage_ + (0 - reinterpret_cast<std::uintptr_t>(storage_)) % Alignment / sizeof(Word);
  }

 private:
  static constexpr int slack = Size == 0 ? 0 : larger(0, Alignment / int{sizeof(Word)} - 1);
  Word storage_[unsigned{larger(1, Size + slack)}];
};

/// The most scratch that a variant needs.
template <class Programs, class Job = single_job<Programs>>
inline constexpr int scratch_size = larger(
    scratch_of<typename Programs::template source<variant::baseline>>().size,
    larger(scratch_of<typename Programs::template source<taken_variant<Job, variant::avx2>>>().size,
           scratch_of<typename Programs::template source<taken_variant<Job, variant::avx512>>>().size));

template <class Recipe, class Element>
using word_of = typename Recipe::template word<Element>;

template <class Recipe, class Element>
using workspace_for =
    workspace<word_of<Recipe, Element>,
              larger(scratch_size<programs<Recipe, Element>>,
                     scratch_size<programs<Recipe, Element, cut::none, cut::none, true>>) +
                  Recipe::spare_scratch,
              has_vectors<Element> || Recipe::signature.fixed_point ? larger(1, vector_bytes(widest_variant))
                                                                    : 1>;

template <class T>
concept is_workspace = requires(T& w) { w.words(); };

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
  if constexpr (is_workspace<Scratch>)
    return scratch.words();
  else
    return on_stack{};
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

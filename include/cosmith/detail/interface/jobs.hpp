#pragma once

#include <cosmith/detail/dispatch/dispatch.hpp>
#include <cosmith/detail/interface/recipes.hpp>

// Chooses the programs that a call runs, and checks them.

namespace cosmith::detail {

inline namespace COSMITH_ISA {

/// The programs of a Recipe for one element type.
template <class Recipe, class Element>
struct programs {
  template <variant V>
  static constexpr target machine = target_of<Element>(V, Recipe::most_lanes);

  /// How many transforms a batch runs side by side.
  template <variant V>
  static constexpr int batch_width = Recipe::batches && !machine<V>.compact ? machine<V>.lanes : 1;

  template <variant V, int Batch>
  struct batched {
    static constexpr target value = with_batch(machine<V>, Batch);
  };

  template <variant V, int Batch = 1>
  using source = typename Recipe::template choice<batched<V, Batch>>::source;

  template <class Source>
  static constexpr bool passes_self_check() {
    if constexpr (Recipe::size <= COSMITH_VERIFY_UP_TO)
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
};

template <class Programs>
struct single_job {
  template <variant V>
  static constexpr int lanes = plan_of<typename Programs::template source<V>>.layout.lanes;

  template <variant V, class In, class Out>
  COSMITH_INLINE static void run(In in, Out out) {
    run_native<typename Programs::template program<V>>(in, out);
  }
};

/// One transform, in a call or a constant expression. The latter takes the fewest steps in the widest lanes.
template <class Programs, class In, class Out>
COSMITH_INLINE constexpr void run_one(In in, Out out) {
  using job = single_job<Programs>;
  if (COSMITH_IS_CONSTANT_EVALUATED()) {
    using program = typename Programs::template program<held_variant<job>()>;
    run_constant<program>(in, out, blocks_of<typename program::source>{});
  } else {
    dispatch<job>(in, out);
  }
}

template <class Programs, signature Shape>
struct batch_job {
  template <variant V>
  static constexpr int lanes =
      larger(Programs::template batch_width<V>, single_job<Programs>::template lanes<V>);

  /// In place, results that are longer than their inputs must be written from the end.
  COSMITH_INLINE static constexpr std::ptrdiff_t first_of_run(std::size_t count, std::size_t done,
                                                              std::size_t length) {
    return static_cast<std::ptrdiff_t>(Shape.outputs > Shape.inputs ? count - done - length : done);
  }

  /// The loops are in here so that constants can stay in registers.
  template <variant V, class In, class Out>
  COSMITH_INLINE static void run(In in, Out out, std::size_t count) {
    constexpr int width = Programs::template batch_width<V>;
    std::size_t done = 0;
    if constexpr (width > 1) {
      for (; count - done >= width; done += width) {
        const std::ptrdiff_t t = first_of_run(count, done, width);
        run_native<typename Programs::template program<V, width>>(in.skip(t, Shape.inputs),
                                                                  out.skip(t, Shape.outputs));
      }
    }
    for (; done < count; ++done) {
      const std::ptrdiff_t t = first_of_run(count, done, 1);
      run_in<single_job<Programs>, V>(in.skip(t, Shape.inputs), out.skip(t, Shape.outputs));
    }
  }
};

template <class Programs, signature Shape, class In, class Out>
COSMITH_INLINE constexpr void run_many(In in, Out out, std::size_t count) {
  using job = batch_job<Programs, Shape>;
  if (!COSMITH_IS_CONSTANT_EVALUATED()) return dispatch<job>(in, out, count);
  for (std::size_t done = 0; done < count; ++done) {
    const std::ptrdiff_t t = job::first_of_run(count, done, 1);
    run_one<Programs>(in.skip(t, Shape.inputs), out.skip(t, Shape.outputs));
  }
}

/// Whether the programs of single calls and of batches are exact where the processor has `Best`.
template <class Recipe, class Element, variant Best>
constexpr bool is_exact_on() {
  using all = programs<Recipe, Element>;
  constexpr variant single = taken_variant<single_job<all>, Best>;
  constexpr variant batch = taken_variant<batch_job<all, Recipe::signature>, Best>;
  constexpr int width = all::template batch_width<batch>;
  return Recipe::template is_exact<typename all::template source<single>>() &&
         Recipe::template is_exact<typename all::template source<(width > 1 ? batch : single), width>>();
}

template <class Recipe, class Element>
constexpr bool is_exact_everywhere() {
  return is_exact_on<Recipe, Element, variant::baseline>() && is_exact_on<Recipe, Element, variant::avx2>() &&
         is_exact_on<Recipe, Element, variant::avx512>();
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/formulas/compiler/staged_leaves.hpp>

// Products, sums and Kronecker products of formulas as stages.

namespace cosmith::detail {

template <class F>
inline constexpr bool is_identity = false;
template <int N, bool OfParts>
inline constexpr bool is_identity<identity_formula<N, OfParts>> = true;
template <class A, class B>
inline constexpr bool is_identity<kronecker_formula<A, B>> = is_identity<A> && is_identity<B>;

/// The stride, if F is a stride permutation of elements with so many parts; or 0.
template <class F, int Parts>
inline constexpr int stride_of = 0;
template <int N, int Stride>
inline constexpr int stride_of<stride_formula<N, Stride>, 1> = Stride;
template <class F, bool OfParts>
inline constexpr int stride_of<kronecker_formula<F, identity_formula<2, OfParts>>, 2> = stride_of<F, 1>;

/// Appends F. What is short runs whole, one copy in each lane, and complex numbers keep their parts apart.
template <class F>
  requires staging<staged<F>>
constexpr void append_formula(plan& p, const copies& c, operand x, const operand& y, int given_start) {
  if (staged<F>::is_complex && x.parts == 1 && c.inner == 1 && x.outer_step % 2 == 0 &&
      y.outer_step % 2 == 0) {
    if (x.turned_by != 0) x = settled(p, c, F::columns, x);
    return append_formula<F>(p, c, x.as_pairs(), y.as_pairs(), given_start);
  }
  constexpr bool is_short =
      F::operations <= most_operations_in_lanes && F::rows + F::columns <= 4 * longest_lane_transform;
  if constexpr (is_short) {
    if (c.count() > 1 && 2 * c.count() > p.layout.lanes)
      return append_in_lanes<F>(p, c, readable(p, c, F::columns, x), y);
  }
  staged<F>::append(p, c, x, y, given_start);
}

template <class A, class B, int OwnStages>
struct staged_pair {
  static constexpr bool is_complex = staged<A>::is_complex && staged<B>::is_complex;
  static constexpr int stages = staged<A>::stages + staged<B>::stages + OwnStages;
  static constexpr int given_of_a = staged<A>::given_count, given_count = given_of_a + staged<B>::given_count;

  template <class Kind>
  static constexpr given_type<Kind> given(int i) {
    if constexpr (given_of_a == given_count || given_of_a == 0)
      return staged<std::conditional_t<given_of_a == 0, B, A>>::template given<Kind>(i);
    else
      return i < given_of_a ? staged<A>::template given<Kind>(i)
                            : staged<B>::template given<Kind>(i - given_of_a);
  }
};

template <class A, class B>
struct staged<composition<A, B>> : staged_pair<A, B, 0> {
  static constexpr void append(plan& p, const copies& c, operand x, const operand& y, int start) {
    const int start_of_b = start + staged<A>::given_count;
    const int stride = x.parts == 1 ? stride_of<B, 1> : stride_of<B, 2>;
    // A stride permutation waits for the stage that reads its data.
    if (c.count() == 1 && x.turned_by == 0 && stride != 0) {
      x.turned_by = stride;
      return append_formula<A>(p, c, x, y, start);
    }
    const operand between = new_operand(p, c, B::rows, x.parts);
    append_formula<B>(p, c, x, between, start_of_b);
    append_formula<A>(p, c, between, y, start);
  }
};

template <class A, class B>
struct staged<sum_formula<A, B>> : staged_pair<A, B, 1> {
  static constexpr void append(plan& p, const copies& c, const operand& x, const operand& y, int start) {
    const operand a = new_operand(p, c, A::rows, x.parts), b = new_operand(p, c, A::rows, x.parts);
    append_formula<A>(p, c, x, a, start);
    append_formula<B>(p, c, x, b, start + staged<A>::given_count);
    move_all(p, c, A::rows, x.parts, false,
             [&](const place& at) { y.write(c, at, a.read(c, at) + b.read(c, at)); });
  }
};

template <class A, class B>
struct staged<direct_sum_formula<A, B>> : staged_pair<A, B, 0> {
  static constexpr void append(plan& p, const copies& c, operand x, const operand& y, int start) {
    if (x.turned_by != 0) x = settled(p, c, A::columns + B::columns, x);
    append_formula<A>(p, c, x, y, start);
    append_formula<B>(p, c, x.from(A::columns / x.parts * c.inner), y.from(A::rows / y.parts * c.inner),
                      start + staged<A>::given_count);
  }
};

/// (A ⊗ I)·(I ⊗ B), where A counts `PartsOfA` reals to an element.
template <class A, class B, int PartsOfA>
struct staged_product : staged_pair<A, B, 1> {
  static constexpr void append(plan& p, const copies& c, const operand& x, const operand& y, int start) {
    constexpr int blocks = A::columns / PartsOfA;
    const int start_of_b = start + staged<A>::given_count;
    if constexpr (is_identity<A>) {
      within_blocks(p, c, x, y, start_of_b);
    } else if constexpr (is_identity<B>) {
      across_blocks(p, c, x, y, start);
    } else {
      const operand between = new_operand(p, c, blocks * B::rows, x.parts);
      within_blocks(p, c, x, between, start_of_b);
      across_blocks(p, c, between, y, start);
    }
  }

 private:
  /// The blocks become further copies, which needs them evenly spaced.
  static constexpr void within_blocks(plan& p, const copies& c, operand x, const operand& y, int start) {
    constexpr int blocks = A::columns / PartsOfA;
    const int in_step = B::columns / x.parts * c.inner, out_step = B::rows / x.parts * c.inner;
    if (c.outer > 1 && x.outer_step != blocks * in_step) x = settled(p, c, blocks * B::columns, x);
    const bool fits = c.outer == 1 || y.outer_step == blocks * out_step;
    const operand whole = fits ? y : new_operand(p, c, blocks * B::rows, x.parts);
    operand to = whole;
    x.outer_step = in_step;
    to.outer_step = out_step;
    append_formula<B>(p, {c.outer * blocks, c.inner}, x, to, start);
    if (!fits) copy(p, c, blocks * B::rows, whole, y);
  }

  static constexpr void across_blocks(plan& p, const copies& c, const operand& x, const operand& y,
                                      int start) {
    const copies wider{c.outer, B::rows / x.parts * c.inner};
    if (x.parts == PartsOfA) return append_formula<A>(p, wider, x, y, start);
    for (const int part : {0, 1}) append_formula<A>(p, wider, x.part(part), y.part(part), start);
  }
};

template <class A, class B>
struct staged<kronecker_formula<A, B>> : staged_product<A, B, 1> {
  static constexpr bool is_complex = staged<B>::is_complex;
  static constexpr int stages = (is_identity<A> ? 0 : (is_complex ? 2 : 1) * staged<A>::stages) +
                                (is_identity<B> ? 1 : 1 + staged<B>::stages);
};

template <class A, class B>
struct staged<complex_kronecker_formula<A, B>> : staged_product<A, B, 2> {
  static constexpr void append(plan& p, const copies& c, const operand& x, const operand& y, int start) {
    using in_real_terms =
        composition<across_complex<A, B::rows / 2>, kronecker_formula<identity_formula<A::columns / 2>, B>>;
    if (x.parts == 2)
      staged_product<A, B, 2>::append(p, c, x, y, start);
    else
      staged<in_real_terms>::append(p, c, x, y, start);
  }
};

}  // namespace cosmith::detail

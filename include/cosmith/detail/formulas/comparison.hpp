#pragma once

#include <cosmith/detail/formulas/composites.hpp>
#include <cosmith/detail/proof/closed_form.hpp>

// Two maps are compared on the vector r^i, modulo two primes in turn. With the tail of that vector zeroed,
// the same test tells whether they differ in their first few columns.

namespace cosmith::detail {

template <class A, class B>
constexpr field_choice choose_joint_field() {
  return field_choice(joint_needs<A, B>());
}

template <class A, class B>
constexpr const auto& joint_choice() {
  return stored<choose_joint_field<A, B>>::get();
}

template <class A, class B, int Variant>
struct joint_field {
  static constexpr int parts = joint_choice<A, B>().needs_extension ? 2 : 1;
  static constexpr prime_field value{joint_choice<A, B>(), Variant};
};

/// r^i from First to Last, and zero elsewhere. Each Seed has an r of its own.
template <class Field, int Size, int First, int Last, int Seed>
struct probe {
  using value_type = u64;
  static constexpr int parts = Field::parts, size = Size * parts, piece_size = size;

  static constexpr void fill(u64* out, int /*first*/, int /*last*/) {
    Field::value.fill_powers(Field::value.arbitrary(Seed), First * parts, Last * parts, 0,
                             out + First * parts);
  }
};

template <class F, class Field, int First = 0, int Last = F::columns, int Seed = 0>
constexpr const u64* response() {
  return tabulated<typename F::template applied<Field, probe<Field, F::columns, First, Last, Seed>, 1,
                                                Field::parts>>()
      .at;
}

/// The lowest row in which columns First to Last differ, or the number of rows.
template <class A, class B, int First, int Last, int Variant = 0>
constexpr int lowest_differing_row() {
  using field = joint_field<A, B, Variant>;
  const u64 *a = response<A, field, First, Last>(), *b = response<B, field, First, Last>();
  int i = 0;
  while (i < A::rows * field::parts && a[i] == b[i]) ++i;
  if constexpr (Variant == 0) return smaller(i / field::parts, lowest_differing_row<A, B, First, Last, 1>());
  return i / field::parts;
}

template <class A, class B, int First = 0, int Last = A::columns>
inline constexpr bool same_columns = lowest_differing_row<A, B, First, Last>() == A::rows;

/// By bisection, given that columns First to Last differ.
template <class A, class B, int First = 0, int Last = A::columns>
constexpr int lowest_differing_column() {
  constexpr int middle = (First + Last) / 2;
  if constexpr (Last - First == 1)
    return First;
  else if constexpr (same_columns<A, B, First, middle>)
    return lowest_differing_column<A, B, middle, Last>();
  else
    return lowest_differing_column<A, B, First, middle>();
}

/// Whether each row of A is a multiple of that of B, and not by zero: then the two respond in one ratio to
/// two probes.
template <class A, class B, int Variant = 0>
constexpr bool has_parallel_rows() {
  using field = joint_field<A, B, Variant>;
  constexpr int n = A::columns, other_seed = 77;
  const auto at = [](const u64* y, int row) {
    return field::parts == 1 ? surd_residue{y[row], 0} : surd_residue{y[2 * row], y[2 * row + 1]};
  };
  for (int row = 0; row < A::rows; ++row) {
    const surd_residue a = at(response<A, field>(), row), b = at(response<B, field>(), row);
    const surd_residue other_a = at(response<A, field, 0, n, other_seed>(), row),
                       other_b = at(response<B, field, 0, n, other_seed>(), row);
    if ((a == surd_residue{}) != (b == surd_residue{}) ||
        field::value.multiply(a, other_b) != field::value.multiply(other_a, b))
      return false;
  }
  if constexpr (Variant == 0) return has_parallel_rows<A, B, 1>();
  return true;
}

}  // namespace cosmith::detail

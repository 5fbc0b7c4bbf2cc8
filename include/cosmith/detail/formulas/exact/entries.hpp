#pragma once

#include <cosmith/detail/formulas/exact/number.hpp>
#include <cosmith/detail/numbers/estimate.hpp>
#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <cosmith/detail/support/stored.hpp>

// The numbers of a diagonal or a matrix. `Entry{}(i)` gives number i of Count.

namespace cosmith::detail {

/// An entry may take ten thousand steps, so short lists go in pieces that are safe even then.
constexpr int entries_per_piece(int count) { return count <= 8192 ? 64 : 512; }

struct entry_summary {
  field_needs needs;
  detail::fault fault = detail::fault::none;
  int nonzeros = 0;
  bool divides = false;
  bool has_symbols = false;

  constexpr void include(const expression& e) {
    fault = first_of(fault, e.fault);
    nonzeros += e.is_zero() ? 0 : 1;
    for (const token* t = e.tokens; t != e.tokens + e.size; ++t) {
      if (t->kind == term_kind::cosine && needs.order % (2 * t->q) != 0) needs.add_angle(t->q);
      if (t->kind == term_kind::quotient) divides = true;
      if (t->kind == term_kind::symbol) has_symbols = true;
      if (t->kind != term_kind::root || (t->p == last_root_.p && t->q == last_root_.q)) continue;
      needs.add_root(t->p);
      needs.add_root(t->q);
      last_root_ = *t;
    }
  }

 private:
  token last_root_{};
};

template <class Entry, int Count>
struct summary_steps {
  using state = entry_summary;

  static constexpr state advance(state summary, int piece) {
    constexpr int each = entries_per_piece(Count);
    for (int i = piece * each; i < smaller(Count, (piece + 1) * each); ++i)
      summary.include(exact::number(Entry{}(i)).expression());
    return summary;
  }
};

template <class Entry, int Count>
constexpr const auto& summary_of() {
  return state_after<summary_steps<Entry, Count>, divide_up(Count, entries_per_piece(Count))>();
}

template <class Entry, int Count, class Field>
struct entry_residues : table_of<surd_residue, Count, entries_per_piece(Count)> {
  /// A division by zero gives a root that is no residue.
  static constexpr void fill(surd_residue* out, int first, int last) {
    extended_field field(Field::value);
    for (int i = first; i < last; ++i, ++out) {
      bool by_zero = false;
      *out = exact::number(Entry{}(i)).expression().value_in(field, &by_zero);
      if (by_zero) out->root = ~u64{0};
    }
  }
};

template <class Entry, int Count>
struct entry_values : table_of<bounded_ring::value_type, Count, entries_per_piece(Count)> {
  static constexpr void fill(bounded_ring::value_type* out, int first, int last) {
    const bounded_ring numbers;
    for (int i = first; i < last; ++i) *out++ = exact::number(Entry{}(i)).expression().value_in(numbers);
  }
};

template <class Entry, int Count>
struct own_field {
  static constexpr field_choice choice{summary_of<Entry, Count>().needs};
  static constexpr prime_field value{choice};
};

template <class Entry, int Count>
inline constexpr bool entries_fit_a_field = field_choice(summary_of<Entry, Count>().needs).is_feasible();

template <class Entry, int Count>
constexpr fault entries_fault() {
  constexpr fault found = summary_of<Entry, Count>().fault;
  if constexpr (found != fault::none) {
    return found;
  } else if constexpr (!entries_fit_a_field<Entry, Count>) {
    return fault::no_field;
  } else if constexpr (summary_of<Entry, Count>().divides) {
    // A divisor such as cos(π/2) is zero only in value.
    for (const surd_residue& x : tabulated<entry_residues<Entry, Count, own_field<Entry, Count>>>().at)
      if (x.root == ~u64{0}) return fault::zero_denominator;
  }
  return fault::none;
}

}  // namespace cosmith::detail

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
struct entry_list {
  static constexpr int piece_size = entries_per_piece(Count), pieces = divide_up(Count, piece_size);

  /// The summary of the first `Pieces` pieces.
  template <int Pieces>
  static constexpr entry_summary summarise(const entry_summary& earlier) {
    entry_summary summary = earlier;
    for (int i = (Pieces - 1) * piece_size; i < smaller(Count, Pieces * piece_size); ++i)
      summary.include(exact::number(Entry{}(i)).expression());
    return summary;
  }
};

template <class List, int Pieces>
constexpr entry_summary summary_after() {
  if constexpr (Pieces == 0)
    return {};
  else
    return List::template summarise<Pieces>(stored<summary_after<List, Pieces - 1>>::get());
}

/// Names them in order, which keeps the depth of instantiation at one.
template <class List, int... Pieces>
auto last_summary(std::integer_sequence<int, Pieces...> /*counts*/) {
  [[maybe_unused]] constexpr std::size_t in_order[] = {sizeof(stored<summary_after<List, Pieces>>)...};
  return stored<summary_after<List, List::pieces>>{};
}

template <class Entry, int Count>
constexpr const auto& summary_of() {
  using entries = entry_list<Entry, Count>;
  return decltype(last_summary<entries>(std::make_integer_sequence<int, entries::pieces + 1>{}))::get();
}

template <class Entry, int Count, class Field>
struct entry_residues {
  using value_type = surd_residue;
  static constexpr int size = Count, piece_size = entries_per_piece(Count);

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
struct entry_values {
  using value_type = bounded_ring::value_type;
  static constexpr int size = Count, piece_size = entries_per_piece(Count);

  static constexpr void fill(value_type* out, int first, int last) {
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

#pragma once

#include <cosmith/detail/proof/closed_form.hpp>
#include <cosmith/detail/proof/exact_run.hpp>

// The exact check of the programs that work beside a transform. A Rule has `at(field, i, x, w)`: output i,
// for the input x and the slope w.

namespace cosmith::detail {

struct copy_rule {
  static constexpr u64 at(const prime_field& /*f*/, int i, const u64* x, const u64* /*w*/) { return x[i]; }
};

/// As docs/codecs.md defines `fold` and `unfold`.
template <int Length, bool Unfolds>
struct seam_rule {
  static constexpr u64 at(const prime_field& f, int i, const u64* x, const u64* w) {
    const int mirror = Length - 1 - i;
    const u64 own = f.multiply(x[i], w[larger(i, mirror)]),
              other = f.multiply(x[mirror], w[smaller(i, mirror)]);
    return (i < mirror) != Unfolds ? f.add(own, other) : f.subtract(own, other);
  }
};

/// A template, so that only those who use it pay for it.
template <class User>
struct plain_field {
  static constexpr prime_field value{field_choice(field_needs{})};
};

/// Ratio^1, Ratio^2, …
template <class Field, int Count, u64 Ratio>
struct powers {
  using value_type = u64;
  static constexpr int size = Count, piece_size = 16384;

  static constexpr void fill(u64* out, int first, int last) {
    Field::value.fill_powers(Ratio, first + 1, last + 1, 0, out);
  }

  static constexpr const u64* values() { return tabulated<powers>().at; }
};

template <class Source, class Rule>
struct rule_check {
  using source = Source;
  using field = plain_field<Rule>;
  static constexpr int copies = 1, size = plan_of<Source>().outputs(), piece_size = 8192;
  using input = powers<field, size, input_ratio(field::value)>;
  using window = powers<field, size, window_ratio(field::value)>;

  static constexpr void read(int /*copy*/, u64* inputs) {
    const u64* const x = input::values();
    for (int i = 0; i < size; ++i) inputs[i] = x[i] + 1;
  }

  template <int First>
  static constexpr bool piece_matches() {
    const u64 *const x = input::values(), *const w = window::values(),
                     *const y = result_of<rule_check>().outputs_of(0);
    for (int i = First; i < smaller(size, First + piece_size); ++i)
      if (y[i] != Rule::at(field::value, i, x, w) + 1) return false;
    return result_of<rule_check>().in_bounds;
  }

  template <int... Piece>
  static constexpr bool matches(std::integer_sequence<int, Piece...> /*pieces*/) {
    return (std::bool_constant<piece_matches<Piece * piece_size>()>::value && ...);
  }
};

template <class Source, class Rule>
inline constexpr bool follows_rule = rule_check<Source, Rule>::matches(
    std::make_integer_sequence<int, divide_up(rule_check<Source, Rule>::size,
                                              rule_check<Source, Rule>::piece_size)>{});

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/proof/verify.hpp>

// The exact check of the programs that work beside a transform.

namespace cosmith::detail {

/// Gives output i, for the input x and the slope w.
template <class Rule>
concept output_rule = requires(const prime_field& f, int i, const u64* x, const u64* w) {
  { Rule::at(f, i, x, w) } -> std::same_as<u64>;
};

struct copy_rule {
  static constexpr u64 at(const prime_field& /*f*/, int i, const u64* x, const u64* /*w*/) { return x[i]; }
};

/// As docs/codecs.md defines `fold` and `unfold`.
constexpr u64 seam_output(const prime_field& f, int length, bool unfolds, int i, const u64* x, const u64* w) {
  const int mirror = length - 1 - i;
  const u64 own = f.multiply(x[i], w[larger(i, mirror)]),
            other = f.multiply(x[mirror], w[smaller(i, mirror)]);
  return (i < mirror) != unfolds ? f.add(own, other) : f.subtract(own, other);
}

template <int Length, bool Unfolds>
struct seam_rule {
  static constexpr u64 at(const prime_field& f, int i, const u64* x, const u64* w) {
    return seam_output(f, Length, Unfolds, i, x, w);
  }
};

/// A template, so that only those who use it pay for it.
template <class User>
struct plain_field {
  static constexpr prime_field value{field_choice(std::conditional_t<true, field_needs, User>{})};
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

template <output_rule Rule>
struct by_rule {
  template <class Source, class Check = rule_check<Source, Rule>>
  static constexpr bool is_exact() {
    return Check::matches(std::make_integer_sequence<int, divide_up(Check::size, Check::piece_size)>{});
  }
};

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/proof/verify.hpp>
#include <cosmith/detail/transforms/chore.hpp>

// The exact check of the chores. Their inputs, their factors and what they add to are the powers of three
// unrelated numbers.

namespace cosmith::detail {

constexpr u64 earlier_ratio(const prime_field& f) { return f.arbitrary(2000003); }

/// What each chore is, as docs/codecs.md and docs/spectra.md define it.
struct chore_definition {
  const prime_field& f;
  chore c;
  const u64* x;
  const u64* w;
  const u64* earlier;

  constexpr u64 operator()(int i) const {
    if (c.kind == chore_kind::copy) return x[i];
    if (is_seam(c)) return across_seam(i);
    return f.add(is_pointwise(c) ? pointwise(i) : over_partitions(i), adds_to_output(c) ? earlier[i] : 0);
  }

 private:
  constexpr u64 across_seam(int i) const {
    const int mirror = c.length - 1 - i;
    const u64 own = f.multiply(x[i], w[larger(i, mirror)]),
              other = f.multiply(x[mirror], w[smaller(i, mirror)]);
    return (i < mirror) == (c.kind == chore_kind::fold) ? f.add(own, other) : f.subtract(own, other);
  }

  constexpr complex_of<u64> number(const u64* reals, int k, cut how) const {
    return {reals[place_of(2 * k, 2 * c.length, how)], reals[place_of(2 * k + 1, 2 * c.length, how)]};
  }

  constexpr u64 part_of_product(const complex_of<u64>& a, const complex_of<u64>& b, int part) const {
    if (part == 0) return f.subtract(f.multiply(a.re, b.re), f.multiply(a.im, b.im));
    return f.add(f.multiply(a.re, b.im), f.multiply(a.im, b.re));
  }

  constexpr u64 pointwise(int i) const {
    const bool is_split = c.output == cut::parts;
    const int k = is_split ? i % c.length : i / 2;
    complex_of<u64> b = number(w, k, c.factors);
    if (c.kind == chore_kind::multiply_conjugate) b.im = f.negate(b.im);
    return part_of_product(number(x, k, c.input), b, is_split ? i / c.length : i % 2);
  }

  constexpr u64 over_partitions(int i) const {
    const int k = i % c.length, end = (i - 2 * c.length) * c.length;
    u64 sum = 0;
    for (int start = 0; start < input_reals(c); start += 2 * c.length)
      sum = f.add(sum, end >= 0 ? f.multiply(x[start + end], w[start + end])
                                : part_of_product(number(x + start, k, cut::parts),
                                                  number(w + start, k, cut::parts), i / c.length));
    return sum;
  }
};

/// A template, so that only those who use it pay for it.
template <class User>
struct plain_field {
  static constexpr prime_field value{field_choice(std::conditional_t<true, field_needs, User>{})};
};

/// Source has the `chore` that its plan does.
template <class Source>
struct chore_check {
  using source = Source;
  using field = plain_field<std::conditional_t<true, void, Source>>;
  static constexpr chore c = Source::chore;
  static constexpr int copies = 1, inputs = input_reals(c), outputs = output_reals(c);
  static constexpr int piece_size = (is_seam(c) ? 8192 : 4096) / c.partitions;
  using input = powers<field, inputs, input_ratio(field::value)>;
  using window = powers<field, inputs, window_ratio(field::value)>;
  using earlier = powers<field, adds_to_output(c) ? outputs : 1, earlier_ratio(field::value)>;

  static constexpr void read(int /*copy*/, u64* memory) {
    const u64 *const x = input::values(), *const y = earlier::values();
    for (int i = 0; i < inputs; ++i) memory[i] = x[i] + 1;
    for (int i = 0, count = adds_to_output(c) ? outputs : 0; i < count; ++i) memory[inputs + i] = y[i] + 1;
  }

  template <int First>
  static constexpr bool piece_matches() {
    const chore_definition defined{field::value, c, input::values(), window::values(), earlier::values()};
    const u64* const y = result_of<chore_check>().outputs_of(0);
    for (int i = First; i < smaller(outputs, First + piece_size); ++i)
      if (y[i] != defined(i) + 1) return false;
    return result_of<chore_check>().in_bounds;
  }

  template <int... Piece>
  static constexpr bool matches(std::integer_sequence<int, Piece...> /*pieces*/) {
    return (std::bool_constant<piece_matches<Piece * piece_size>()>::value && ...);
  }
};

struct as_chore {
  template <class Source, class Check = chore_check<Source>>
  static constexpr bool is_exact() {
    return Check::matches(std::make_integer_sequence<int, divide_up(Check::outputs, Check::piece_size)>{});
  }
};

}  // namespace cosmith::detail

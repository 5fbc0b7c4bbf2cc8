#pragma once

#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <cosmith/detail/numbers/terms/terms.hpp>
#include <cosmith/detail/proof/exact_model.hpp>
#include <cosmith/detail/transforms/definition.hpp>
#include <cosmith/detail/transforms/target.hpp>

// The definition applied to the test input x[i] = r^i, with the window w[i] = s^(i+1). Each output is a
// geometric sum, so it costs a few operations whatever the size.

namespace cosmith::detail {

constexpr u64 input_ratio(const prime_field& f) { return f.arbitrary(0); }
constexpr u64 window_ratio(const prime_field& f) { return f.arbitrary(1000003); }

constexpr void add_needs_of_definition(field_needs& needs, const spec& s) {
  if (is_block(s)) {
    add_needs_of_definition(needs, along_rows(s));
    add_needs_of_definition(needs, down_columns(s));
    return;
  }
  const definition d = define(s);
  needs.add_angle(d.q);
  needs.add_root(2, 1);
  needs.add_root(d.gain.p, d.gain.q);
}

/// A field with the constants of a program and of its definition.
constexpr prime_field field_for(const term_pool& constants, const spec& s) {
  field_needs needs = constants.needs();
  add_needs_of_definition(needs, s);
  return prime_field(field_choice(needs));
}

/// Fractions are compared by cross-multiplying, which saves an inversion for each output.
struct fraction {
  u64 top;
  u64 bottom;
};

/// The outputs of one 1-D definition, at the scale of `s`, for the input r^i.
class closed_form {
 public:
  constexpr closed_form(const prime_field& f, const spec& s, const definition& d, u64 r)
      : f_(f),
        d_(d),
        r_(r),
        window_(window_ratio(f)),
        rho_(f.multiply(f.power(r, d_.in.parts), d_.in.windowed ? window_ : 1)),
        count_(d_.in.count - 2 * d_.in.silent),
        rho_last_(f.power(rho_, count_ - 1)),
        rho_end_(f.multiply(rho_last_, rho_)),
        gain_(
            f.multiply(f.multiply(root(d_.gain), f.multiply(f.power(rho_, d_.in.silent),
                                                            d_.in.windowed || d_.out.windowed ? window_ : 1)),
                       f.ratio(s.scale_numerator, s.scale_denominator))),
        first_excess_(f.subtract(root(d_.in.first), 1)),
        last_excess_(f.multiply(f.subtract(root(d_.in.last), 1), rho_last_)) {}

  /// Output `index`, counted in reals. `in_sines` puts a sine in the place of each cosine.
  constexpr fraction operator()(int index, bool in_sines = false) const {
    const int k = index / d_.out.parts, m = count_;
    const i64 frequency = 2 * k + d_.k_shift, delta = 2 * frequency;
    // Σ ρ^n·cos(α + nδ) times 1 - 2ρ·cos δ + ρ² telescopes to four terms.
    const u64 bottom = f_.add(1, f_.multiply(rho_, f_.subtract(rho_, 2 * cosine(delta) % f_.prime())));
    u64 top = 0;
    for (int part = d_.in.parts - 1; part >= 0; --part) {
      const i64 alpha = d_.n_shift * frequency + d_.in.silent * delta +
                        d_.angle_shift(index % d_.out.parts, part) - (in_sines ? d_.q / 2 : 0);
      const u64 first = cosine(alpha), last = cosine(alpha + (m - 1) * delta);
      const u64 head = f_.subtract(first, f_.multiply(rho_, cosine(alpha - delta)));
      const u64 tail = f_.multiply(rho_end_, f_.subtract(f_.multiply(rho_, last), cosine(alpha + m * delta)));
      const u64 ends = f_.add(f_.multiply(first_excess_, first), f_.multiply(last_excess_, last));
      top = (f_.multiply(top, r_) + head + tail + f_.multiply(ends, bottom)) % f_.prime();
    }
    if (k == 0) top = f_.multiply(top, root(d_.out.first));
    if (k == d_.out.count - 1) top = f_.multiply(top, root(d_.out.last));
    if (d_.out.windowed) top = f_.multiply(top, f_.power(window_, k));
    return {f_.multiply(top, gain_), bottom};
  }

 private:
  constexpr u64 root(const surd& x) const { return f_.root(x.p, x.q); }
  constexpr u64 cosine(i64 angle) const { return f_.cosine(angle, d_.q); }

  const prime_field& f_;
  definition d_;
  u64 r_, window_, rho_;
  int count_;
  u64 rho_last_, rho_end_, gain_, first_excess_, last_excess_;
};

/// Where real number i of `count` lies: split complex numbers have all their real parts first.
constexpr int place_of(int i, int count, cut how) {
  return how == cut::parts ? i / 2 + i % 2 * (count / 2) : i;
}

/// Writes the test input plus one, as `exact_model` keeps it.
constexpr void fill_test_input(const prime_field& f, int count, cut how, u64* inputs) {
  if (how != cut::parts) return f.fill_powers(input_ratio(f), 0, count, 1, inputs);
  const heap_array<u64> in_order(count);
  f.fill_powers(input_ratio(f), 0, count, 1, in_order.at);
  for (int i = 0; i < count; ++i) inputs[place_of(i, count, how)] = in_order.at[i];
}

/// The outputs of a linear kernel for the test input. A batch and an image both repeat one line with a factor
/// for each repeat, since r^(i·L + j) = (r^L)^i·r^j. In a 2-D FFT the angles of the two axes add up, so it
/// has two such terms: cos(α + β) = cos α·cos β - sin α·sin β.
class expected_outputs {
 public:
  /// Each is divided by 2^`exponent`. `count` says about how many will be asked for, in order.
  constexpr expected_outputs(const prime_field& f, const spec& s, int exponent, int count)
      : f_(f),
        s_(s),
        line_(is_block(s) ? along_rows(s) : s),
        length_(output_reals(line_)),
        along_(f, line_, define(line_), input_ratio(f)),
        line_ratio_(f.power(input_ratio(f), input_reals(line_))),
        divisor_(f.power_of_two(exponent)),
        remembers_(count > length_),
        known_(remembers_ ? length_ : 1) {}

  constexpr fraction operator()(int i) {
    if (i / length_ != repeat_) find_factor(i / length_);
    line_output& value = known_.at[remembers_ ? i % length_ : 0];
    if (!remembers_ || value.cosines.bottom == 0)
      value = {along_(i % length_), has_sines() ? along_(i % length_, true).top : 0};
    return {f_.subtract(f_.multiply(value.cosines.top, factor_.cosines.top),
                        f_.multiply(value.sines, factor_.sines)),
            f_.multiply(value.cosines.bottom, factor_.cosines.bottom)};
  }

 private:
  /// The two sums have one denominator.
  struct line_output {
    fraction cosines;
    u64 sines;
  };

  constexpr bool has_sines() const { return is_block(s_) && is_fourier(s_); }

  constexpr void find_factor(int repeat) {
    repeat_ = repeat;
    if (is_block(s_)) {
      definition of_reals = define(down_columns(s_));
      of_reals.in.parts = of_reals.out.parts = 1;
      const closed_form down(f_, down_columns(s_), of_reals, line_ratio_);
      factor_ = {down(repeat), has_sines() ? down(repeat, true).top : 0};
    } else {
      factor_ = {{f_.power(line_ratio_, repeat), 1}, 0};
    }
    factor_.cosines.bottom = f_.multiply(factor_.cosines.bottom, divisor_);
  }

  const prime_field& f_;
  spec s_, line_;
  int length_;
  closed_form along_;
  u64 line_ratio_, divisor_;
  bool remembers_;
  heap_array<line_output> known_;
  int repeat_ = -1;
  line_output factor_{};
};

/// What `exact_model` makes of a bin, whose parts have one denominator.
constexpr fraction read_out(const prime_field& f, const fraction& re, const fraction& im, readout how) {
  const u64 bottom = f.multiply(re.bottom, im.bottom),
            power =
                f.add(f.multiply(re.top, re.top), f.multiply(f.multiply(im.top, im.top), weight_in_power));
  return {how == readout::power ? power : f.add(power, f.multiply(mark_of_root, bottom)), bottom};
}

/// Whether outputs `first` to `last`, times 2^`exponent`, are right. They are kept plus one, as `exact_model`
/// leaves them.
constexpr bool matches_definition(const prime_field& f, const spec& s, const u64* outputs, int exponent,
                                  cut how, int first, int last) {
  const int count = output_reals(s);
  expected_outputs expected(f, linear_part(s), exponent, (last - first) * (is_linear(s) ? 1 : 2));
  for (int i = first; i < last; ++i) {
    fraction value = expected(is_linear(s) ? i : 2 * i);
    if (!is_linear(s)) value = read_out(f, value, expected(2 * i + 1), s.readout);
    const u64 output = outputs[place_of(i, count, how)];
    if (output == 0 || value.bottom == 0 || f.multiply(output - 1, value.bottom) != value.top) return false;
  }
  return true;
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/algorithms/fourier/passes.hpp>

// Rader's algorithm. With g a primitive root, X[g^k] = x[0] + Σ x[g^n]·β[n + k] and β[d] = e^(-2πi g^d/p): a
// correlation, which two forward FFTs compute. Unless p - 1 is smooth it is padded, and the padded FFT is
// done as its even and its odd half, one after the other, to save memory.

namespace cosmith::detail {

/// DFTs of prime length over x[t + count·n], for each t < count. The result is at y[t + count·k].
class rader {
 public:
  constexpr rader(plan& p, const fft_task& task, int prime, fft_algorithm inner_fft)
      : p_(p),
        inner_fft_(inner_fft),
        task_(task),
        prime_(prime),
        count_(task.n / prime),
        halves_(is_smooth(prime - 1) ? 1 : 2),
        length_(prime - 1),
        lift_(p.route.lifts_spectrum ? floor_power_of_two(static_cast<int>(square_root(prime / double{2})))
                                     : 1) {
    while (halves_ == 2 && largest_prime_factor(length_) > 5) ++length_;
  }

  constexpr void operator()() const {
    complex_view samples[2]{}, sums[2]{};
    for (int half = 0; half < halves_; ++half) {
      samples[half] = room();
      sums[half] = room();
    }
    // Set apart, x[0] and X[0] do not keep the whole input and output alive meanwhile.
    const complex_view first_sample = complex_scratch(p_, count_), first_bin = complex_scratch(p_, count_);
    const affine t = repeat(p_, count_);
    first_sample.set(t, task_.x[t]);
    permute(samples);
    for (int half = 0; half < halves_; ++half) {
      const complex_view spectrum = room(), product = room();
      const rotation odd{0, half, length_};
      transform({length_, samples[half], spectrum, one(p_), odd});
      if (half == 0) join_first_sample(first_sample, spectrum, first_bin, product);
      multiply_by_kernel(half, spectrum, product);
      transform({length_, product, sums[half], one(p_), {}, odd});
    }
    permute_back(sums);
    repeat(p_, count_);
    task_.y.set(t, first_bin[t] * task_.gain);
  }

 private:
  constexpr complex_view room() const { return complex_scratch(p_, count_ * length_); }

  /// Begins a stage over each t and each power of g, and returns t.
  constexpr affine repeat_scrambled() const {
    p_.begin_stage(p_.batch, count_, prime_ - 1);
    const int g = primitive_root(prime_);
    for (int i = 0, power = 1; i < prime_ - 1; ++i, power = power * g % prime_) p_.add_index(power);
    return counter(1, count_);
  }

  constexpr affine repeat_over_padding() const {
    return repeat(p_, count_ * (length_ - prime_ + 1)) + count_ * (prime_ - 1);
  }

  constexpr complex_coefficient kernel(const affine& f) const {
    const auto part = [&](bool imaginary) {
      return indexed(p_, term_kind::spectrum, f, prime_, halves_ * length_, imaginary) * ratio(p_, lift_, 1);
    };
    return {part(false), part(true)};
  }

  constexpr void permute(const complex_view* samples) const {
    const affine t = repeat_scrambled();
    const complex_signal z = task_.x[t + count_ * along(scrambled_axis)] * ratio(p_, 1, lift_);
    for (int half = 0; half < halves_; ++half) samples[half].set(t + count_ * along(2), z);
    if (halves_ == 1) return;
    const affine padding = repeat_over_padding();
    for (int half = 0; half < halves_; ++half) samples[half].set(padding, {zero(p_), zero(p_)});
  }

  constexpr void transform(fft_task inner) const {
    p_.batch *= count_;
    inner.x = rebatched(p_, inner.x);
    inner.y = rebatched(p_, inner.y);
    inner_fft_(p_, inner);
    p_.batch /= count_;
  }

  /// Added to bin 0 of the product, x[0] reaches every output.
  constexpr void join_first_sample(const complex_view& first_sample, const complex_view& spectrum,
                                   const complex_view& first_bin, const complex_view& product) const {
    const affine t = repeat(p_, count_);
    const complex_signal first = first_sample[t], others = spectrum[t];
    complex_signal total = others;
    for (int factor = 1; factor < lift_; factor *= 2) total = total + total;
    first_bin.set(t, first + total);
    product.set(t, first + others * kernel(fixed(0)));
  }

  constexpr void multiply_by_kernel(int half, const complex_view& spectrum,
                                    const complex_view& product) const {
    const int skipped = half == 0 ? 1 : 0;
    const auto [t, f] = repeat(p_, count_, length_ - skipped);
    const affine index = t + count_ * (f + skipped);
    product.set(index, spectrum[index] * kernel(halves_ * (f + skipped) + half));
  }

  constexpr void permute_back(const complex_view* sums) const {
    const affine t = repeat_scrambled(), index = t + count_ * along(2);
    const complex_signal even = sums[0][index];
    task_.y.set(t + count_ * along(scrambled_axis),
                (halves_ == 1 ? even : even + sums[1][index]) * task_.gain);
    if (halves_ == 1) return;
    const affine padding = repeat_over_padding();
    sums[0].discard(padding);
    sums[1].discard(padding);
  }

  plan& p_;
  fft_algorithm inner_fft_;
  const fft_task& task_;
  int prime_;
  int count_;
  int halves_;
  int length_;
  int lift_;  ///< the kernel is multiplied by this, and the samples divided; the kernel is about 1/√p
};

/// The same as `sorted_pass`, for a large prime radix.
constexpr void rader_pass(plan& p, const fft_task& task, int prime, int stride, fft_algorithm inner_fft) {
  const int groups = task.n / stride / prime;
  if (groups == 1) return rader(p, task, prime, inner_fft)();
  fft_task untwiddled = task;
  untwiddled.y = complex_scratch(p, task.n);
  rader(p, untwiddled, prime, inner_fft)();

  p.batch *= stride;
  const auto [j, k] = repeat(p, groups, prime);
  const int q = 2 * groups * prime;
  const complex_coefficient w{{&p.constants, p.constants.wave(fixed(0), q, 4)},
                              {&p.constants, p.constants.wave(fixed(q / 2), q, 4)}};
  rebatched(p, task.y).set(prime * j + k, rebatched(p, untwiddled.y)[j + groups * k] * w);
  p.batch /= stride;
}

}  // namespace cosmith::detail

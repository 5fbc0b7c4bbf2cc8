#pragma once

#include <cosmith/detail/algorithms/fourier/passes.hpp>
#include <initializer_list>

// Bluestein's algorithm. Since 2jk = j² + k² - (k-j)², a DFT of any length is a convolution with the chirp
// e^(iπd²/n), between two products with its conjugate.
//
// A convolution does not mind the order of its frequencies. So this one needs a single buffer: passes in
// frequency leave the bins with their bits reversed, and the same passes in time take them back.

namespace cosmith::detail {

/// The shortest of 4, 5, 6 or 7 times a power of two that is no less than `needed`.
constexpr int chirp_length(int needed) {
  constexpr int shortest = 512;  // from here on, each of those is whole vectors of the shortest blocks
  const int power = ceil_power_of_two(larger(needed, shortest));
  return larger(shortest, round_up(needed, power / 8));
}

/// DFTs of length n over x[t + count·j], for each t < count, of which the first `bins` are wanted. So that
/// the kernel stays even with fewer bins, it takes the chirp at k - j + c, with c = (n - bins)/2:
///   2jk = (j-c)² + (k+c)² - c² - (k-j+c)².
class bluestein {
  /// The length of the blocks that the middle stage takes whole, one in each lane.
  static constexpr int shortest_block = 8;

  /// One of the `count` sequences of one transform of a batch.
  struct sequence {
    static constexpr int every_member = -1;  ///< along axis 0

    affine t;
    affine start;  ///< in the buffer
    int member;    ///< of the batch

    constexpr complex_view in(complex_view data) const {
      if (member == every_member) return data;
      for (view* part : {&data.re, &data.im}) {
        part->base = part->base + member * part->base.step[0];
        part->base.step[0] = 0;
      }
      return data;
    }
  };

  /// One stage, whose lanes run along j. A repetition takes several sequences, so that they share their
  /// vectors.
  template <class Visit>
  constexpr void for_each_sequence(const interval& steps, const Visit& visit) const {
    if (batch_ > largest_matrix_prime) {  // The lines of a block are too many to write out.
      p_.begin_stage(batch_, steps.size(), count_);
      const affine t = counter(2, count_);
      return visit(sequence{t, length_ * (batch_ * t + along(0)), sequence::every_member},
                   counter(1, steps.size()) + steps.first);
    }
    int together = larger(1, smaller(count_, shortest_block / batch_));
    while (count_ % together != 0) --together;
    p_.begin_stage(1, steps.size(), count_ / together);
    const affine j = counter(1, steps.size()) + steps.first, first = together * counter(2, count_ / together);
    for (int t = 0; t < together; ++t)
      for (int member = 0; member < batch_; ++member)
        visit(sequence{first + t, length_ * (batch_ * (first + t) + member), member}, j);
  }

 public:
  constexpr bluestein(plan& p, int n, int count, int bins)
      : p_(p),
        n_(n),
        count_(count),
        bins_(bins),
        centre_((n - bins) / 2),
        length_(chirp_length(n + bins - 1)),
        batch_(p.batch) {}

  /// Afterwards `deliver` has the bins.
  constexpr void transform(const complex_view& x) {
    z_ = {{&p_, p_.buffer_sizes.push(transforms() * length_)},
          {&p_, p_.buffer_sizes.push(transforms() * length_)}};
    for_each_sequence({0, n_}, [&](const sequence& each, const affine& j) {
      z_.set(each.start + j, each.in(x)[each.t + count_ * j] * chirp_at(j + -centre_, 0));
    });
    if (const interval padding{n_, whole_rows({0, n_}).last}; padding.size() > 0) {
      z_.set(repeat_over(padding), {zero(p_), zero(p_)});
      p_.last_stage().continues_pass = true;
    }
    convolve(length_);
  }

  /// Bin k of sequence t goes to y[t + count·k].
  constexpr void deliver(const interval& bins, const complex_view& y, coefficient gain) const {
    for_each_sequence(bins, [&](const sequence& each, const affine& k) {
      const complex_coefficient w = chirp_at(k + centre_, i64{centre_} * centre_);
      const complex_signal bin = z_[each.start + k + centre_] * complex_coefficient{w.re * gain, w.im * gain};
      each.in(y).set(each.t + count_ * k, bin);
    });
  }

  /// So that the plan can be transposed.
  constexpr void discard_the_rest() const {
    const interval made = whole_rows(sums());
    for (const interval& unused : {interval{made.first, centre_}, interval{sums().last, made.last}})
      if (unused.size() > 0) z_.discard(repeat_over(unused));
  }

 private:
  constexpr int transforms() const { return batch_ * count_; }

  constexpr interval sums() const { return {centre_, centre_ + bins_}; }

  /// The outermost passes skip the rows of their butterflies that hold only zeros, or that nobody wants.
  constexpr interval whole_rows(const interval& places) const {
    const int row = length_ / radix_for(length_);
    return {places.first / row * row, round_up(places.last, row)};
  }

  /// e^(-iπ(j² - less)/n)
  constexpr complex_coefficient chirp_at(const affine& j, i64 less) const {
    const i64 phase = modulo(-2 * less, 4 * n_);
    return {indexed(p_, term_kind::chirp, j, phase, 2 * n_),
            indexed(p_, term_kind::chirp, j, phase + n_, 2 * n_)};
  }

  /// Begins a stage over these places of each sequence.
  constexpr affine repeat_over(const interval& places) const {
    p_.begin_stage(1, places.size(), transforms());
    return counter(1, places.size()) + places.first + length_ * counter(2, transforms());
  }

  /// The odd factor goes first. Eights make the fewest passes, and fours take up the bits that are left.
  static constexpr int radix_for(int block) {
    const int twos = block & -block;
    if (twos != block) return block / twos;
    return floor_log2(block / shortest_block) % 3 == 0 ? 8 : 4;
  }

  /// Where a butterfly leaves its bin k.
  static constexpr int slot_of(int k, int radix) {
    if (radix % 2 == 1) return k;
    return k % 2 * (radix / 2) + slot_of(k / 2, radix / 2);
  }

  /// Convolves each block of this length with its part of the kernel.
  constexpr void convolve(int block) {
    if (block == shortest_block) return multiply_by_kernel();
    pass(block, decimation::in_frequency);
    convolve(block / radix_for(block));
    pass(block, decimation::in_time);
  }

  /// With re and im exchanged on both sides, a pass in time undoes one in frequency, by the same twiddles.
  constexpr void pass(int block, decimation way) {
    const int radix = radix_for(block), groups = block / radix, blocks = transforms() * length_ / block;
    // In a long block the group is fine + coarse, and each part has a short table of twiddles.
    const int inner = larger(1, groups_in_inner_loop(block, groups));
    p_.begin_stage(inner, groups / inner, blocks);
    const affine fine = counter(0, inner), coarse = inner * along(1);
    const affine start = fine + coarse + block * counter(2, blocks);
    const auto twiddled = [&](const complex_signal& z, int k) {
      const complex_signal turned = z * twiddle(p_, 2 * k * fine, block, one(p_));
      return turned * twiddle(p_, 2 * k * coarse, block, one(p_));
    };

    const complex_view x = z_;
    z_ = written_over(p_, x);
    complex_signal in[shortest_block]{}, out[shortest_block]{};
    const interval used = way == decimation::in_frequency ? interval{0, n_} : sums();
    const interval rows =
        block < length_ ? interval{0, radix} : interval{used.first / groups, divide_up(used.last, groups)};
    if (way == decimation::in_frequency) {
      for (int t = 0; t < radix; ++t)
        in[t] = t < rows.last ? x[start + groups * t] : complex_signal{zero(p_), zero(p_)};
      dft(p_, radix, in, out, butterfly::multiply_adds);
      for (int k = 0; k < radix; ++k) z_.set(start + groups * slot_of(k, radix), twiddled(out[k], k));
    } else {
      for (int k = 0; k < radix; ++k)
        in[k] = twiddled(with_parts_exchanged(x)[start + groups * slot_of(k, radix)], k);
      dft(p_, radix, in, out, butterfly::multiply_adds);
      for (int t = rows.first; t < rows.last; ++t) with_parts_exchanged(z_).set(start + groups * t, out[t]);
    }
  }

  /// The last pass in frequency, the product with the kernel's spectrum, and the first pass in time.
  constexpr void multiply_by_kernel() {
    p_.begin_stage(1, length_ / shortest_block, transforms());
    const affine place = shortest_block * along(1), start = place + length_ * counter(2, transforms());
    const complex_view x = z_;
    z_ = written_over(p_, x);
    complex_signal samples[shortest_block]{}, bins[shortest_block]{};
    for (int t = 0; t < shortest_block; ++t) samples[t] = x[start + t];
    dft(p_, shortest_block, samples, bins, butterfly::multiply_adds);
    for (int k = 0; k < shortest_block; ++k) {
      const affine at = place + slot_of(k, shortest_block);
      const complex_signal product =
          bins[k] * complex_coefficient{indexed(p_, term_kind::chirp_spectrum, at, n_, length_, false),
                                        indexed(p_, term_kind::chirp_spectrum, at, n_, length_, true)};
      bins[k] = {product.im, product.re};
    }
    dft(p_, shortest_block, bins, samples, butterfly::multiply_adds);
    for (int t = 0; t < shortest_block; ++t) with_parts_exchanged(z_).set(start + t, samples[t]);
  }

  plan& p_;
  int n_;
  int count_;
  int bins_;
  int centre_;
  int length_;
  int batch_;
  complex_view z_{};
};

/// The last pass of an FFT, where that has a rough radix n.
constexpr void chirp_pass(plan& p, const fft_task& task, int n) {
  bluestein convolution(p, n, task.n / n, n);
  convolution.transform(task.x);
  convolution.deliver({0, n}, task.y, task.gain);
  convolution.discard_the_rest();
}

}  // namespace cosmith::detail

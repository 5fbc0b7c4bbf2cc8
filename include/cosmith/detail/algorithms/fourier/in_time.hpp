#pragma once

#include <cosmith/detail/algorithms/fourier/passes.hpp>
#include <utility>

// An FFT that decimates in time, in one buffer. With n = done·radix·groups, a pass takes each frequency
// f < done that the earlier ones have made, and each time j < groups that is left, to
//   u'[f + done·k, j] = DFT(e^(-2πi ft/(done·radix))·u[f, j + groups·t], over t)[k].
//
// The lowest digit of f is a run of one vector, which the first pass transposes into the lanes. The other
// digits number the blocks of the buffer, in reverse. So a pass walks straight through each block with its
// twiddles in registers, and only the last one sorts.

namespace cosmith::detail {

class fft_in_time {
 public:
  constexpr fft_in_time(plan& p, const fft_task& task, const fft_route& chosen)
      : p_(p),
        task_(task),
        chosen_(chosen),
        is_interleaved_(chosen.interleaving == interleaving::all),
        run_(gcd(chosen.passes.at[0].radix, p.layout.lanes / (is_interleaved_ ? 2 : 1))),
        digits_of_block_(task.n / run_) {}

  constexpr void operator()() {
    const int last = chosen_.passes.size - 1;
    const bool moves = passes_through_output(p_, task_);
    first_pass(chosen_.passes.at[0]);
    for (int i = 1; i < last; ++i) middle_pass(chosen_.passes.at[i], moves && i + 1 == last);
    last_pass(chosen_.passes.at[last]);
  }

 private:
  /// Where a block lies, and its digits of the frequency.
  struct block_counters {
    affine place;
    affine digits;
  };

  /// Each place in the buffer holds a run of frequencies. This is frequency i of each.
  constexpr complex_view runs(const affine& i) const {
    const view re{&p_, buffer_, (is_interleaved_ ? 2 : 1) * i, 2 * run_};
    view im = re;
    im.base = re.base + (is_interleaved_ ? 1 : run_);
    // An inverse transform has its parts exchanged all the way.
    return task_.y.im.base + 1 == task_.y.re.base ? complex_view{im, re} : complex_view{re, im};
  }

  constexpr complex_view runs() const { return runs(counter(0, run_)); }

  constexpr affine frequency(const affine& digits) const { return counter(0, run_) + run_ * digits; }

  /// Each block becomes `radix` blocks.
  constexpr void add_digit(int radix) {
    int* const digits = digits_of_block_.at;
    for (int place = blocks_ * radix - 1; place > 0; --place)
      digits[place] = digits[place / radix] + place % radix * blocks_;
    blocks_ *= radix;
  }

  /// The entry of a permutation that axis 2 has reached.
  constexpr affine along_axis_2(const heap_array<int>& permutation) {
    const int count = p_.last_stage().count[2];
    bool is_identity = true;
    for (int i = 0; i < count && is_identity; ++i) is_identity = permutation.at[i] == i;
    if (is_identity) return counter(2, count);
    for (int i = 0; i < count; ++i) p_.add_index(permutation.at[i]);
    return along(scrambled_axis);
  }

  /// A rotation before the FFT shifts each frequency.
  constexpr twiddles twiddles_for(int radix, const affine& f) const {
    const rotation& by = task_.before;
    const int length = run_ * blocks_ * radix, q = lcm(length, by.q);
    return {{}, 2 * (q / length) * f + q / by.q * by.step * (task_.n / length), q};
  }

  constexpr void first_pass(const fft_pass& pass) {
    const int groups = task_.n / pass.radix;
    const bool is_interleaved = chosen_.interleaving != interleaving::none;
    const affine j = repeat(p_, groups);
    p_.last_stage().is_interleaved = is_interleaved;
    buffer_ = scratch(p_, 2 * task_.n).buffer;

    const rotation& by = task_.before;
    const heap_array<complex_signal> in(pass.radix), out(pass.radix);
    for (int t = 0; t < pass.radix; ++t) {
      const complex_signal sample = task_.x[j + groups * t];
      // Interleaved, the contracted form would cost a shuffle.
      in.at[t] = is_interleaved || pass.by != butterfly::multiply_adds
                     ? sample * twiddle(p_, by.step * groups * t, by.q)
                     : contracted_rotation(p_, sample, by.step * groups * t, by.q);
    }
    dft(p_, pass.radix, in.at, out.at, pass.by);
    for (int k = 0; k < pass.radix; ++k) runs(fixed(k % run_)).set(j + groups * (k / run_), out.at[k]);
    add_digit(pass.radix / run_);
  }

  constexpr void middle_pass(const fft_pass& pass, bool moves) {
    const int groups = task_.n / (run_ * blocks_ * pass.radix);
    p_.begin_stage(run_, groups, blocks_);
    p_.last_stage().is_interleaved = is_interleaved_;
    const affine start = counter(1, groups) + groups * pass.radix * counter(2, blocks_);
    const twiddles w = twiddles_for(pass.radix, frequency(along_axis_2(digits_of_block_)));
    const complex_view x = runs();
    buffer_ = (moves ? scratch(p_, 2 * task_.n) : written_over(p_, x.re)).buffer;
    append_butterfly(p_, x, runs(),
                     {.radix = pass.radix,
                      .from = start,
                      .from_step = groups,
                      .to = start,
                      .to_step = groups,
                      .before = w,
                      .by = pass.by});
    add_digit(pass.radix);
  }

  /// Begins a stage over all the blocks, or over one of each two that are mirror images. It goes in the order
  /// of the bins: a misaligned output would else have each line that two runs share fetched twice.
  constexpr block_counters repeat_for_blocks(bool in_pairs) {
    const auto [inner, outer] =
        loops_over(blocks_, run_, chosen_.passes.at[0].radix, chosen_.passes.at[1].radix);
    p_.begin_stage(run_, inner, in_pairs ? outer / 2 : outer);
    const heap_array<int> place_of(outer);
    for (int place = 0; place < outer; ++place) place_of.at[digits_of_block_.at[place] / inner] = place;
    return {outer * counter(1, inner) + along_axis_2(place_of),
            counter(1, inner) + inner * counter(2, p_.last_stage().count[2])};
  }

  /// Its twiddles take the gain, and all of the rotations that depends on f.
  constexpr butterfly_shape last_butterfly(const fft_pass& pass, const block_counters& block) const {
    const rotation &before = task_.before, &after = task_.after;
    const int done = run_ * blocks_;
    const affine f = frequency(block.digits);
    const twiddles w = twiddles_for(pass.radix, f);
    const int q = lcm(w.q, after.q);
    butterfly_shape b{
        .radix = pass.radix,
        .from = pass.radix * block.place,
        .from_step = 1,
        .to = f,
        .to_step = done,
        .after = {{}, fixed(after.step * done), after.q},
        .before = {after.angle(f, q) + q / before.q * before.offset, q / w.q * w.step, q, task_.gain.id},
        .by = pass.by};
    if (!chosen_.has_two_twiddles) return b;
    b.earlier.q = q;
    b.earlier.angle.step[2] = std::exchange(b.before.angle.step[2], 0);
    b.earlier.step.step[2] = std::exchange(b.before.step.step[2], 0);
    return b;
  }

  constexpr void last_pass(const fft_pass& pass) {
    const block_counters block = repeat_for_blocks(pass.placing == placing::mirrored);
    p_.last_stage().is_interleaved = is_interleaved_;
    butterfly_shape b = last_butterfly(pass, block);
    const complex_view x = runs();
    if (pass.placing == placing::in_place) {
      buffer_ = written_over(p_, x.re).buffer;
      b.to = b.from;
      b.to_step = b.from_step;
      append_butterfly(p_, x, with_signs_of(task_.y, runs()), b);
      return move_to_both_ends(pass.radix);
    }
    append_butterfly(p_, x, task_.y, b);
    if (pass.placing == placing::mirrored)
      append_butterfly(p_, x, task_.y,
                       last_butterfly(pass, {blocks_ - 1 - block.place, blocks_ - 1 - block.digits}));
  }

  /// Mirroring a bin mirrors each of its digits, and so its place.
  constexpr void move_to_both_ends(int radix) {
    const block_counters block = repeat_for_blocks(false);
    const complex_view z = with_signs_of(task_.y, runs()),
                       mirror = with_signs_of(task_.y, runs(run_ - 1 - counter(0, run_)));
    for (int k = 0; k < radix; ++k) {
      const affine place = radix * block.place + k;
      set_neighbours(task_.y, task_.n, frequency(block.digits + blocks_ * k), {z, place},
                     {mirror, blocks_ * radix - 1 - place});
    }
  }

  plan& p_;
  const fft_task& task_;
  const fft_route& chosen_;
  bool is_interleaved_;
  int run_;
  heap_array<int> digits_of_block_;
  int blocks_ = 1;
  int buffer_ = view::nowhere;
};

}  // namespace cosmith::detail

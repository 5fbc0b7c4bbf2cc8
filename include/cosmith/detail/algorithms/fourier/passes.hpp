#pragma once

#include <cosmith/detail/algorithms/fourier/dft.hpp>
#include <cosmith/detail/plan/view.hpp>

// The passes of an FFT. Each is the same butterfly between other addresses.

namespace cosmith::detail {

/// Multiplies element n by e^(-iπ(offset + step·n)/q).
struct rotation {
  int offset = 0;
  int step = 0;
  int q = 1;

  constexpr bool is_trivial() const { return offset == 0 && step == 0; }

  /// The angle at n in units of π/`multiple`, a multiple of q.
  constexpr affine angle(const affine& n, int multiple) const { return multiple / q * (step * n + offset); }
};

/// y = gain·after·DFT(before·x), or one pass of it.
struct fft_task {
  int n;
  complex_view x;
  complex_view y;
  coefficient gain;
  rotation before{};
  rotation after{};
};

using fft_algorithm = void (*)(plan&, const fft_task&);

/// y = gain·by·x, as a plain stage.
constexpr void rotate(plan& p, int n, const complex_view& x, const complex_view& y, const rotation& by,
                      coefficient gain, neighbour joins) {
  for (const affine& i : repeat_mirrored(p, n, joins))
    y.set(i, x[i] * twiddle(p, by.angle(i, by.q), by.q, gain));
}

/// gain·e^(-iπ(angle + k·step)/q) for element k of a butterfly. With a q of 0 there are none.
struct twiddles {
  affine angle{};
  affine step{};
  int q = 0;
  int gain = 1;  ///< a term

  constexpr complex_signal applied(plan& p, const complex_signal& z, int k) const {
    return q == 0 ? z : z * twiddle(p, angle + k * step, q, {&p.constants, gain});
  }
};

/// y[to + to_step·k] = further[k]·after[k]·DFT(before[t]·earlier[t]·x[from + from_step·t], over t)[k]
struct butterfly_shape {
  int radix;
  affine from;
  int from_step;
  affine to;
  int to_step;
  twiddles after{};
  twiddles further{};
  twiddles before{};
  twiddles earlier{};
  butterfly by = butterfly::straight_line;
};

constexpr void append_butterfly(plan& p, const complex_view& x, const complex_view& y,
                                const butterfly_shape& b) {
  const heap_array<complex_signal> in(b.radix), out(b.radix);
  for (int t = 0; t < b.radix; ++t)
    in.at[t] = b.before.applied(p, b.earlier.applied(p, x[b.from + b.from_step * t], t), t);
  dft(p, b.radix, in.at, out.at, b.by);
  for (int k = 0; k < b.radix; ++k)
    y.set(b.to + b.to_step * k, b.further.applied(p, b.after.applied(p, out.at[k], k), k));
}

/// In time, a pass is the transpose of that in frequency.
constexpr butterfly_shape decimated(butterfly_shape b, decimation how) {
  if (how == decimation::in_frequency) return b;
  return {.radix = b.radix,
          .from = b.to,
          .from_step = b.to_step,
          .to = b.from,
          .to_step = b.from_step,
          .before = b.after};
}

/// The last pass has no twiddles of its own. It rotates the bins `lowest` + k·n/radix that it makes.
constexpr butterfly_shape as_last_pass(butterfly_shape b, const fft_task& task, const affine& lowest) {
  const rotation& by = task.after;
  const affine step = fixed(by.step * (task.n / b.radix));
  if (task.n < shortest_with_two_twiddles || by.is_trivial()) {
    b.after = {by.angle(lowest, by.q), step, by.q, task.gain.id};
  } else {
    b.after = {{}, step, by.q};
    b.further = {by.angle(lowest, by.q), {}, by.q, task.gain.id};
  }
  return b;
}

/// How many groups of a first pass the inner of two loops covers, or 0 for one loop.
constexpr int groups_in_inner_loop(int n, int groups) {
  constexpr int most = 128, fewest = 32;  // whole vectors, and a table that stays in the cache
  for (int inner = most; n >= shortest_with_two_twiddles && inner >= fewest; --inner)
    if (groups % inner == 0) return inner;
  return 0;
}

/// One pass of Stockham's self-sorting FFT. `stride` is the product of the earlier radices:
///   y[i + stride·(radix·j + k)] = e^(-2πi jk/length)·DFT(x[i + stride·(j + groups·t)], over t)[k]
///
/// The rotation of sample j + groups·t is a constant for each t, times a part that passes through the DFT and
/// joins the twiddle.
constexpr void sorted_pass(plan& p, const fft_task& task, int radix, int stride) {
  const int length = task.n / stride, groups = length / radix;
  const int inner_groups = stride == 1 ? groups_in_inner_loop(task.n, groups) : 0;
  const auto [inner, outer] =
      inner_groups == 0 ? repeat(p, stride, groups) : repeat(p, inner_groups, groups / inner_groups);
  const affine i = inner_groups == 0 ? inner : affine{}, fine = inner_groups == 0 ? outer : inner;
  const affine coarse = inner_groups * outer, j = fine + coarse;

  butterfly_shape b{radix, i + stride * j, stride * groups, i + stride * radix * j, stride};
  const rotation& by = task.before;
  if (!by.is_trivial()) b.before = {fixed(groups == 1 ? by.offset : 0), fixed(by.step * groups), by.q};
  if (groups == 1) return append_butterfly(p, task.x, task.y, as_last_pass(b, task, i));

  const int q = lcm(length, by.q), turn = 2 * (q / length);
  b.after = {by.angle(fine, q), turn * fine, q, task.gain.id};
  if (inner_groups != 0) b.further = {q / by.q * by.step * coarse, turn * coarse, q};
  append_butterfly(p, task.x, task.y, b);
}

/// One pass over `blocks` sequences of radix·groups runs each, which writes the places that it reads.
constexpr void pass_in_place(plan& p, const fft_task& task, int radix, int run, int blocks,
                             decimation how = decimation::in_frequency) {
  const int groups = task.n / (run * radix * blocks);
  p.begin_stage(run, groups, blocks);
  const affine j = counter(1, groups),
               start = counter(0, run) + run * (j + groups * radix * counter(2, blocks));
  append_butterfly(
      p, task.x, task.y,
      decimated({radix, start, run * groups, start, run * groups, {{}, 2 * j, radix * groups, task.gain.id}},
                how));
}

/// With radices that read the same in both directions, sorting the digits is a matter of exchanging each with
/// its mirror image (Johnson and Burrus, 1984; Temperton, 1991). That takes `radix` butterflies at once.
constexpr void exchanging_pass(plan& p, const fft_task& task, int radix, int low, decimation how) {
  const int high = task.n / (low * radix), between = high / (low * radix);
  // Vectors take neighbours, and one number at a time keeps its twiddles for as long as it can.
  const int axis_of_j = p.layout.lanes > 2 ? 0 : 1;
  p.begin_stage(axis_of_j == 0 ? low : between, axis_of_j == 0 ? between : low, low);
  const affine j = counter(axis_of_j, low),
               start = j + low * radix * counter(1 - axis_of_j, between) + high * radix * counter(2, low);
  for (int c = 0; c < radix; ++c)
    append_butterfly(
        p, task.x, task.y,
        decimated(
            {radix, start + high * c, low, start + low * c, high, {{}, 2 * j, radix * low, task.gain.id}},
            how));
}

/// Whether one buffer between the first pass and the last should be a fresh one. That can lie in the output,
/// and the bins then take the place of the one before it. Samples that have had a stage of their own leave
/// such a place anyway.
constexpr bool passes_through_output(plan& p, const fft_task& task) {
  const bool reads_input =
      task.x.re.buffer == input_buffer || (p.stages.size > 0 && p.last_stage().joins == neighbour::next);
  return reads_input && task.y.re.buffer != output_buffer && task.y.re.stride == task.y.im.stride;
}

/// z with the signs of y, so that a later stage need only move its numbers there.
constexpr complex_view with_signs_of(const complex_view& y, complex_view z) {
  z.re.sign_offset = y.re.sign_offset;
  z.im.sign_offset = y.im.sign_offset;
  return z;
}

struct placed_number {
  complex_view numbers;
  affine index;
};

/// Where the parts of y run towards each other, one part of bin k and the other of bin n-1-k are neighbours.
/// Setting both at once stores whole vectors.
constexpr void set_neighbours(const complex_view& y, int n, const affine& k, const placed_number& bin,
                              const placed_number& mirror) {
  const bool re_rises = y.re.stride > 0;
  const signal rising = (re_rises ? bin.numbers.re : bin.numbers.im)[bin.index];
  const signal falling = (re_rises ? mirror.numbers.im : mirror.numbers.re)[mirror.index];
  (re_rises ? y.re : y.im).set(k, rising);
  (re_rises ? y.im : y.re).set(n - 1 - k, falling);
}

/// Passes in place leave their digits in reverse order. Bin i + run·(k1 + first·(k2 + second·k3)) then lies
/// at i + run·(k3 + third·(k2 + second·k1)).
struct digit_order {
  int run = 1;
  int first = 1;
  int second = 1;
  int third = 1;

  /// Begins a stage over i, k1 and k2.
  constexpr void repeat(plan& p) const { p.begin_stage(p.batch * run, first, second); }

  constexpr affine bin(int k3) const {
    return counter(0, run) + run * (counter(1, first) + first * (counter(2, second) + second * k3));
  }
  constexpr affine place(int k3) const {
    return counter(0, run) + run * (third * (counter(2, second) + second * counter(1, first)) + k3);
  }
};

/// The last of the passes in place. It may sort the bins as it stores them.
constexpr void last_pass_in_place(plan& p, const fft_task& task, const digit_order& order, bool sorts) {
  order.repeat(p);
  const butterfly_shape b{order.third, order.place(0), order.run, sorts ? order.bin(0) : order.place(0),
                          sorts ? task.n / order.third : order.run};
  append_butterfly(p, task.x, task.y, as_last_pass(b, task, order.bin(0)));
}

}  // namespace cosmith::detail

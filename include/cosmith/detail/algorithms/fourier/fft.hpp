#pragma once

#include <cosmith/detail/algorithms/fourier/bluestein.hpp>
#include <cosmith/detail/algorithms/fourier/in_time.hpp>
#include <cosmith/detail/algorithms/fourier/matrix_fft.hpp>
#include <cosmith/detail/algorithms/fourier/prime_matrix.hpp>
#include <cosmith/detail/algorithms/fourier/rader.hpp>

// The complex FFT of any length, along its route.

namespace cosmith::detail {

constexpr void fft(plan& p, const fft_task& task);

/// What one pass has to do, of a task whose earlier passes have left x.
constexpr fft_task share_of(plan& p, const fft_task& task, const complex_view& x, bool first, bool last) {
  // The gain joins constants that are there anyway.
  const bool scales = task.after.is_trivial() ? first : last;
  return {task.n,
          x,
          last ? task.y : complex_scratch(p, task.n),
          scales ? task.gain : one(p),
          first ? task.before : rotation{},
          last ? task.after : rotation{}};
}

/// A pass whose radix is a large prime. Its rotations are plain stages.
constexpr void long_pass(plan& p, const fft_task& task, const fft_pass& pass, int stride) {
  fft_task plain{task.n, task.x, task.y, task.gain};
  if (!task.before.is_trivial()) {
    plain.x = complex_scratch(p, task.n);
    rotate(p, task.n, task.x, plain.x, task.before, one(p), neighbour::next);
  }
  if (!task.after.is_trivial()) {
    plain.y = complex_scratch(p, task.n);
    plain.gain = one(p);
  }
  if (pass.by == butterfly::chirp)
    chirp_pass(p, plain, pass.radix);
  else if (pass.by == butterfly::matrix)
    prime_by_matrix(p, plain, pass.radix);
  else
    rader_pass(p, plain, pass.radix, stride, fft);
  if (!task.after.is_trivial())
    rotate(p, task.n, plain.y, task.y, task.after, task.gain, neighbour::previous);
}

/// Where a caller would have the bins of an FFT.
enum class bins : unsigned char {
  sorted,
  sorted_in_scratch,  ///< task.y is fresh scratch that the stage which writes the output will read
  anywhere_in_scratch
};

/// Finishes `task`, whose sorted passes have left task.x, and returns the order of its bins.
constexpr digit_order finish_in_place(plan& p, fft_task task, const digit_order& order, bins wanted) {
  const bool sorts =
      wanted != bins::anywhere_in_scratch || !fills_whole_vectors(order.run, order.first, p.layout.lanes);
  const bool ends_in_scratch = wanted != bins::sorted;
  int blocks = 1;
  for (const int radix : {order.first, order.second}) {
    if (radix == 1) continue;
    // Neither task.x nor task.y can lie in the output, but a buffer between them can, and they then share one
    // place.
    const complex_view y =
        blocks == 1 && sorts && ends_in_scratch ? complex_scratch(p, task.n) : written_over(p, task.x);
    pass_in_place(p, {task.n, task.x, y, one(p)}, radix, order.run, blocks);
    task.x = y;
    blocks *= radix;
  }
  last_pass_in_place(p, task, order, sorts);
  if (ends_in_scratch && (!sorts || order.first == 1)) {
    p.homes.at[task.y.re.buffer] = p.home_of(task.x.re.buffer);
    p.homes.at[task.y.im.buffer] = p.home_of(task.x.im.buffer);
  }
  return sorts ? digit_order{.first = task.n} : order;
}

/// Returns the order of the bins.
constexpr digit_order fft_in_scratch(plan& p, const fft_task& task, const fft_route& chosen, bins wanted) {
  if (chosen.passes.size == 0) matrix_fft(p, task);
  complex_view x = task.x;
  int stride = 1;
  for (const fft_pass& pass : chosen.passes) {
    if (pass.placing == placing::in_place) {
      const auto later = chosen.passes.end() - &pass - 1;
      const digit_order order{stride, later > 0 ? pass.radix : 1, later > 1 ? (&pass)[1].radix : 1,
                              (&pass)[later].radix};
      return finish_in_place(p, share_of(p, task, x, false, true), order, wanted);
    }
    const fft_task share = share_of(p, task, x, stride == 1, stride * pass.radix == task.n);
    if (pass.by == butterfly::straight_line)
      sorted_pass(p, share, pass.radix, stride);
    else
      long_pass(p, share, pass, stride);
    x = share.y;
    stride *= pass.radix;
  }
  return {.first = task.n};
}

/// What a pass with constants multiplies by, beside them.
constexpr coefficient pass_gain(plan& p) { return ratio(p, 1, p.route.halves_each_pass ? 2 : 1); }

/// Pass i of an FFT in the output. In time they run in reverse.
constexpr void pass_in_output(plan& p, const fft_task& task, const fft_route& chosen, int i) {
  int done = 1;
  for (int earlier = 0; earlier < i; ++earlier) done *= chosen.passes.at[earlier].radix;
  const fft_pass& pass = chosen.passes.at[i];
  if (pass.placing == placing::in_place)
    pass_in_place(p, task, pass.radix, 1, done, chosen.decimation);
  else
    exchanging_pass(p, task, pass.radix, task.n / done / pass.radix, chosen.decimation);
}

/// With no scratch at all. The rotations are passes too. The first pass with constants takes the gain, and
/// makes up for the halving in the rest.
constexpr void fft_in_output(plan& p, const fft_task& task, const fft_route& chosen) {
  const int n = task.n, rotations = (task.before.is_trivial() ? 0 : 1) + (task.after.is_trivial() ? 0 : 1);
  const int last = chosen.passes.size - 1, halved = p.route.halves_each_pass ? last + rotations : 0;
  const complex_view z = task.after.is_trivial() ? task.y : interleaved(output_of(p));
  complex_view x = task.x;
  coefficient gain = task.gain * (ratio(p, i64{1} << halved, 1) * pass_gain(p));
  const auto next_gain = [&] { return std::exchange(gain, pass_gain(p)); };

  if (!task.before.is_trivial())
    rotate(p, n, std::exchange(x, z), z, task.before, next_gain(), neighbour::none);
  for (int step = 0; step <= last; ++step) {
    const int i = chosen.decimation == decimation::in_time ? last - step : step;
    pass_in_output(p, {n, std::exchange(x, z), z, i == last ? one(p) : next_gain()}, chosen, i);
  }
  if (!task.after.is_trivial()) rotate(p, n, z, task.y, task.after, gain, neighbour::none);
}

/// y = z, where the parts of y run towards each other. Mirroring a bin mirrors each of its digits, and so its
/// place.
constexpr void move_to_both_ends(plan& p, int n, const digit_order& order, const complex_view& z,
                                 const complex_view& y) {
  order.repeat(p);
  for (int k = 0; k < order.third; ++k)
    set_neighbours(y, n, order.bin(k), {z, order.place(k)}, {z, n - 1 - order.place(k)});
}

constexpr void fft(plan& p, const fft_task& task) {
  const fft_route& chosen = fft_of(p.route, task.n, p.batch);
  if (works_in_output(p)) return fft_in_output(p, task, chosen);
  if (chosen.decimation == decimation::in_time) return fft_in_time(p, task, chosen)();

  if (task.y.re.stride == task.y.im.stride) {
    fft_in_scratch(p, task, chosen, passes_through_output(p, task) ? bins::sorted_in_scratch : bins::sorted);
    return;
  }
  fft_task staged = task;
  staged.y = with_signs_of(task.y, complex_scratch(p, task.n));
  move_to_both_ends(p, task.n, fft_in_scratch(p, staged, chosen, bins::anywhere_in_scratch), staged.y,
                    task.y);
}

}  // namespace cosmith::detail

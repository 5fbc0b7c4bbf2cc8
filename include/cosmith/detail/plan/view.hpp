#pragma once

#include <cosmith/detail/plan/signal.hpp>

// Views give algorithms their strides, reversals and signs for free.
//
// So that a plan can be transposed, its stages must read every scratch element exactly once. Reading an
// element and ignoring it costs nothing. The one exception: a repetition that pairs k with its mirror image
// may, in the middle, pair an element with itself.

namespace cosmith::detail {

/// A sequence whose element n is (-1)^(sign_offset + sign_step·n)·buffer[base + stride·n].
struct view {
  static constexpr int nowhere = -1;

  plan* graph = nullptr;
  int buffer = nowhere;  ///< from nowhere come zeros, and what is written there is dropped
  affine base{};
  int stride = 1;
  int sign_offset = 0;
  int sign_step = 0;
  int factor = 1;  ///< a term, by which elements are multiplied as they are read or written

  constexpr signal operator[](const affine& n) const {
    return with_sign({graph, buffer == nowhere ? 0 : graph->read(buffer, base + stride * n)}, n);
  }

  constexpr void set(const affine& n, signal value) const {
    if (buffer != nowhere) graph->write(buffer, base + stride * n, with_sign(value, n).id);
  }

  constexpr void discard(const affine& n) const { static_cast<void>((*this)[n]); }

  /// The elements first, first + step, first + 2·step, …
  constexpr view slice(int first, int step = 1) const {
    view part = *this;
    part.base = base + stride * first;
    part.stride = stride * step;
    part.sign_offset = sign_offset + sign_step * first;
    part.sign_step = sign_step * step;
    return part;
  }

  constexpr view negated() const { return {graph, buffer, base, stride, sign_offset + 1, sign_step, factor}; }
  constexpr view alternated() const {
    return {graph, buffer, base, stride, sign_offset, sign_step + 1, factor};
  }

 private:
  constexpr signal with_sign(signal value, const affine& n) const {
    if (factor != 1) value.id = graph->multiply_through(value.id, factor);
    if (sign_step % 2 == 0) return sign_offset % 2 == 0 ? value : -value;
    return value * cosine(*graph, sign_step * n + sign_offset, 1);
  }
};

struct complex_view {
  view re;
  view im;

  constexpr complex_signal operator[](const affine& n) const { return {re[n], im[n]}; }
  constexpr void set(const affine& n, const complex_signal& z) const {
    re.set(n, z.re);
    im.set(n, z.im);
  }
  constexpr void discard(const affine& n) const { static_cast<void>((*this)[n]); }
};

constexpr view nowhere(plan& p) { return {&p}; }
constexpr view input_of(plan& p) { return {&p, input_buffer}; }
constexpr view output_of(plan& p) { return {&p, output_buffer}; }
constexpr complex_view conjugate(const complex_view& z) { return {z.re, z.im.negated()}; }
constexpr complex_view with_parts_exchanged(const complex_view& z) { return {z.im, z.re}; }
constexpr complex_view interleaved(const view& reals) { return {reals.slice(0, 2), reals.slice(1, 2)}; }

/// Room for n elements of each transform in the batch.
constexpr view scratch(plan& p, int n) {
  return {&p, p.buffer_sizes.push(n * p.batch), p.batch > 1 ? along(0) : affine{}, p.batch};
}

constexpr complex_view complex_scratch(plan& p, int n) { return {scratch(p, n), scratch(p, n)}; }

constexpr bool works_in_output(const plan& p) { return p.route.storage == storage::output; }

/// Scratch, or the start of the output if the plan works there.
constexpr view room_for_results(plan& p, int n) { return works_in_output(p) ? output_of(p) : scratch(p, n); }

/// New scratch in the place of old, for a stage whose repetitions each write just what they have read.
constexpr view written_over(plan& p, const view& old) {
  view fresh = old;
  fresh.buffer = p.buffer_sizes.push(p.buffer_sizes.at[old.buffer]);
  p.homes.at[fresh.buffer] = p.home_of(old.buffer);
  return fresh;
}

constexpr complex_view written_over(plan& p, const complex_view& old) {
  return {written_over(p, old.re), written_over(p, old.im)};
}

/// The same scratch, after `p.batch` has grown by h: its element n·h + c is now element n of transform c.
constexpr complex_view rebatched(plan& p, const complex_view& z) {
  const affine transform = p.batch > 1 ? along(0) : affine{};
  return {{&p, z.re.buffer, transform, p.batch}, {&p, z.im.buffer, transform, p.batch}};
}

/// The counter of an axis. One that only takes the value 0 is a constant, which lets twiddles fold.
constexpr affine counter(int axis, int count) { return count > 1 ? along(axis) : affine{}; }

struct counters {
  affine inner;
  affine outer;
};

/// Starts a stage that is repeated for each pair of counters. Lanes are filled from the inner one first.
constexpr counters repeat(plan& p, int inner, int outer) {
  p.begin_stage(p.batch, inner, outer);
  return {counter(1, inner), counter(2, outer)};
}

constexpr affine repeat(plan& p, int count) { return repeat(p, count, 1).inner; }

/// Starts a stage that runs once for each transform.
constexpr void once(plan& p) { p.begin_stage(p.batch, 1, 1); }

/// Starts a stage that moves or multiplies the elements of `run` one by one, and offers it to a neighbour.
constexpr affine repeat_joined(plan& p, const interval& run, neighbour joins) {
  const affine i = repeat(p, run.size()) + run.first;
  p.last_stage().joins = joins;
  return i;
}

/// Starts a stage over `count` indices, and gives those of one repetition. A plan that works in its output
/// takes each with its mirror image, so that the two may exchange places.
constexpr bounded_vector<affine, 2> repeat_mirrored(plan& p, int count, neighbour joins = neighbour::none) {
  if (!works_in_output(p)) return {{repeat_joined(p, {0, count}, joins)}, 1};
  const affine i = repeat(p, count / 2);
  return {{i, count - 1 - i}, 2};
}

/// Of two views, or two complex ones.
template <class View>
constexpr void copy(plan& p, int count, const View& from, const View& to, neighbour joins = neighbour::none) {
  const affine n = repeat_joined(p, {0, count}, joins);
  to.set(n, from[n]);
}

/// y = a[0], b[0], a[1], b[1], … in a stage of its own, so that it stores whole vectors.
constexpr void interleave(plan& p, int pairs, const view& a, const view& b, const view& y) {
  copy(p, pairs, complex_view{a, b}, interleaved(y));
}

/// Makes the stages so far write to scratch in place of the output.
constexpr view divert_output(plan& p) {
  const view diverted = scratch(p, p.outputs());
  for (access& written : p.writes)
    if (written.buffer == output_buffer) written.buffer = diverted.buffer;
  return diverted;
}

}  // namespace cosmith::detail

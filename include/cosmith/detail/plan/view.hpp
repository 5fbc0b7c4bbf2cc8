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
  /// If not 0, the address above is an index into Makhoul's order of so many samples, which lie
  /// `unfolded_stride` apart from `unfolded_base` on. Each access must then stay within one half.
  int folded_length = 0;
  affine unfolded_base{};
  int unfolded_stride = 0;

  constexpr signal operator[](const affine& n) const {
    return with_sign({graph, buffer == nowhere ? 0 : graph->read(buffer, address_of(n))}, n);
  }

  constexpr void set(const affine& n, signal value) const {
    if (buffer != nowhere) graph->write(buffer, address_of(n), with_sign(value, n).id);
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

  /// The even ones of n samples, then the odd ones in reverse. The view must have no signs.
  constexpr view folded(int n) const { return {graph, buffer, {}, 1, 0, 0, n, base, stride}; }

  constexpr view negated() const { return {graph, buffer, base, stride, sign_offset + 1, sign_step}; }
  constexpr view alternated() const { return {graph, buffer, base, stride, sign_offset, sign_step + 1}; }

 private:
  constexpr affine address_of(const affine& n) const {
    const affine i = base + stride * n;
    if (folded_length == 0) return i;
    return unfolded_base +
           unfolded_stride * (2 * i.offset < folded_length ? 2 * i : 2 * folded_length - 1 - 2 * i);
  }

  constexpr signal with_sign(signal value, const affine& n) const {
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
constexpr complex_view interleaved(const view& reals) { return {reals.slice(0, 2), reals.slice(1, 2)}; }

/// Room for n elements of each transform in the batch.
constexpr view scratch(plan& p, int n) {
  return {&p, p.buffer_sizes.push(n * p.batch), p.batch > 1 ? along(0) : affine{}, p.batch};
}

constexpr complex_view complex_scratch(plan& p, int n) { return {scratch(p, n), scratch(p, n)}; }

/// New scratch in the place of old, for a stage whose repetitions each write just what they have read.
constexpr view written_over(plan& p, const view& old) {
  view fresh = old;
  fresh.buffer = p.buffer_sizes.push(p.buffer_sizes.at[old.buffer]);
  p.hosts.at[fresh.buffer] = p.host_of(old.buffer);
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

constexpr void copy(plan& p, int count, const view& from, const view& to) {
  const affine n = repeat(p, count);
  to.set(n, from[n]);
}

constexpr void copy(plan& p, int count, const complex_view& from, const complex_view& to) {
  const affine n = repeat(p, count);
  to.set(n, from[n]);
}

/// y = a[0], b[0], a[1], b[1], … in a stage of its own, so that it stores whole vectors.
constexpr void interleave(plan& p, int pairs, const view& a, const view& b, const view& y) {
  const affine k = repeat(p, pairs);
  interleaved(y).set(k, {a[k], b[k]});
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/plan/view.hpp>

// The data between the stages of a compiled formula.

namespace cosmith::detail {

/// A formula F runs as I_outer ⊗ F ⊗ I_inner.
struct copies {
  int outer;
  int inner;

  constexpr int count() const { return outer * inner; }
};

/// Number r of the copy that o and b name.
struct place {
  affine o;
  affine r;
  affine b;
};

/// Where the data of those copies lies, and what is still to be done to it as it is read or written.
struct operand {
  static constexpr int unweighted = -1;

  view re;
  view im;  ///< used if there are two `parts`, which then have an element for each complex number
  int parts;
  int outer_step;
  int turned_by = 0;         ///< the stride of a stride permutation
  int weights = unweighted;  ///< where the entries of a diagonal start among the given numbers

  constexpr bool is_plain() const { return turned_by == 0 && weights == unweighted; }

  constexpr signal read(const copies& c, const place& at) const {
    const affine index = index_of(c, at);
    return weighted(part_of(at)[index], index);
  }

  constexpr void write(const copies& c, const place& at, signal value) const {
    const affine index = index_of(c, at);
    part_of(at).set(index, weighted(value, index));
  }

  constexpr operand from(int element) const {
    return {re.slice(element), im.slice(element), parts,
            outer_step,        turned_by,         weights == unweighted ? weights : weights + element};
  }

  constexpr operand as_pairs() const { return {re.slice(0, 2), re.slice(1, 2), 2, outer_step / 2}; }
  constexpr operand part(int which) const { return {which == 0 ? re : im, {}, 1, outer_step, turned_by}; }

 private:
  constexpr const view& part_of(const place& at) const {
    return parts == 2 && at.r.offset % 2 == 1 ? im : re;
  }

  constexpr affine index_of(const copies& c, const place& at) const {
    affine element = at.r;
    element.offset /= parts;
    for (int& step : element.step) step /= parts;
    const affine within_copy = c.inner * element + at.b;
    return turned_by != 0 ? turned_by * within_copy + at.o : outer_step * at.o + within_copy;
  }

  constexpr signal weighted(signal value, const affine& index) const {
    return weights == unweighted ? value : value * window_at(*re.graph, index + weights);
  }
};

/// For copies of so many reals each.
constexpr operand new_operand(plan& p, const copies& c, int reals, int parts) {
  const int each = reals / parts * c.inner;
  const view re = scratch(p, each * c.outer);
  return {re, parts == 2 ? scratch(p, each * c.outer) : view{}, parts, each};
}

/// Begins a stage over the copies and `count` further steps, whose counter it returns as `r`.
constexpr place repeat_over(plan& p, const copies& c, int count) {
  p.begin_stage(c.inner, count, c.outer);
  return {counter(2, c.outer), counter(1, count), counter(0, c.inner)};
}

/// The same with the copies first in the lanes.
constexpr place repeat_across(plan& p, const copies& c, int count) {
  p.begin_stage(c.inner, c.outer, count);
  return {counter(1, c.outer), counter(2, count), counter(0, c.inner)};
}

/// Calls `move(place)` for every number. Where the copies lie across the lanes on one side only, a repetition
/// takes a vector's worth of each, which makes a square transpose.
template <class Move>
constexpr void move_all(plan& p, const copies& c, int reals, int parts, bool transposes, const Move& move) {
  const int run = transposes && c.inner == 1 ? parts * p.layout.lanes : parts, whole = reals / run;
  if (whole > 0) {
    const place at = transposes ? repeat_across(p, c, whole) : repeat_over(p, c, whole);
    for (int r = 0; r < run; ++r) move(place{at.o, run * at.r + r, at.b});
  }
  if (reals % run == 0) return;
  const place at = repeat_across(p, c, 1);
  for (int r = whole * run; r < reals; ++r) move(place{at.o, fixed(r), at.b});
}

constexpr void copy(plan& p, const copies& c, int reals, const operand& x, const operand& y) {
  if (x.turned_by != 0 && x.turned_by != c.outer) {
    const copies turned{x.turned_by, 1};
    operand rows = y;
    rows.outer_step = c.count() * reals / x.parts / x.turned_by;
    return copy(p, turned, rows.outer_step * x.parts, x, rows);
  }
  move_all(p, c, reals, x.parts, x.turned_by != 0, [&](const place& at) { y.write(c, at, x.read(c, at)); });
}

/// The same numbers, one copy after another, with nothing left to do to them.
constexpr operand settled(plan& p, const copies& c, int reals, const operand& x) {
  const operand fresh = new_operand(p, c, reals, x.parts);
  copy(p, c, reals, x, fresh);
  return fresh;
}

/// A pending stride permutation costs nothing if it only exchanges the copies with their elements.
constexpr operand readable(plan& p, const copies& c, int reals, const operand& x) {
  return x.turned_by == 0 || x.turned_by == c.outer ? x : settled(p, c, reals, x);
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/plan/nest.hpp>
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

/// Where the data of those copies lies.
struct operand {
  view re;
  view im;  ///< used if there are two `parts`, which then have an element for each complex number
  int parts;
  int outer_step;
  int turned_by = 0;  ///< of a stride permutation that is still to be done as it is read

  constexpr signal read(const copies& c, const place& at) const { return part_of(at)[index_of(c, at)]; }
  constexpr void write(const copies& c, const place& at, signal value) const {
    part_of(at).set(index_of(c, at), value);
  }

  constexpr operand from(int element) const {
    return {re.slice(element), im.slice(element), parts, outer_step, turned_by};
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

/// The plan of a kernel, on each copy. Several copies run side by side, and are turned to lie so where they
/// do not.
constexpr void import_kernel(plan& p, const plan& kernel, int window_start, const copies& c, const operand& x,
                             const operand& y) {
  const int batch = c.count();
  const copies in_lanes{1, batch};
  const auto turned = [&](const place& at) { return place{{}, at.r, c.inner * at.o + at.b}; };
  const bool reads_in_lanes = c.outer == 1 || (c.inner == 1 && x.turned_by != 0),
             writes_in_lanes = c.outer == 1;
  const operand from = reads_in_lanes ? x : new_operand(p, in_lanes, kernel.inputs(), x.parts);
  const operand to = writes_in_lanes ? y : new_operand(p, in_lanes, kernel.outputs(), y.parts);

  if (!reads_in_lanes)
    move_all(p, c, kernel.inputs(), x.parts, true,
             [&](const place& at) { from.write(in_lanes, turned(at), x.read(c, at)); });
  const affine lane = counter(0, batch);
  nest(
      p, kernel, batch, window_start,
      [&](const affine& r) {
        return reads_in_lanes && c.outer > 1 ? x.read(c, {lane, r, {}}) : from.read(in_lanes, {{}, r, lane});
      },
      [&](const affine& r, signal value) { to.write(in_lanes, {{}, r, lane}, value); });
  if (!writes_in_lanes)
    move_all(p, c, kernel.outputs(), y.parts, true,
             [&](const place& at) { y.write(c, at, to.read(in_lanes, turned(at))); });
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/plan/plan.hpp>

// Which repetition of a stage goes in which lane.

namespace cosmith::detail {

/// The repetitions along each axis that one trip of a looped stage covers.
constexpr fixed_array<int, axis_count> tile_of(const stage& s, int lanes) {
  fixed_array<int, axis_count> tile{};
  lanes /= s.is_interleaved ? 2 : 1;
  for (int axis = 0; axis < axis_count; ++axis) {
    tile.at[axis] = axis == 2 && s.index_limit != 0 ? 1 : smaller(lanes, s.count[axis]);
    lanes /= tile.at[axis];
  }
  return tile;
}

/// The cheap shuffle that parts the pairs of two vectors works within each group of lanes, and so leaves 8
/// elements in the order 0 1 4 5 2 3 6 7. Lanes may as well stay so, until the same shuffle joins pairs
/// again. Returns the element in a lane.
constexpr int lane_order(const layout& l, int lane) {
  const int half = l.cheap_lanes / 2;
  return lane / half % 2 * (l.lanes / 2) + lane / l.cheap_lanes * half + lane % half;
}

/// The lane of an element.
constexpr int lane_of(const layout& l, int element) {
  const int half = l.cheap_lanes / 2, within = element % (l.lanes / 2);
  return within / half * l.cheap_lanes + element / (l.lanes / 2) * half + within % half;
}

/// The same shuffle then fills the lanes of an interleaved stage, as it does for a DCT-2.
constexpr bool takes_every_other_input(const plan& p, const stage& s) {
  const access& first = p.reads.at[s.reads.first];
  return p.layout.cheap_lanes == 4 && first.buffer == input_buffer && magnitude(first.address.step[1]) == 4;
}

/// A stage that takes adjacent inputs or outputs into adjacent lanes is better off in the natural order.
constexpr bool runs_in_paired_order(const plan& p, const stage& s) {
  if (s.is_interleaved) return takes_every_other_input(p, s);
  if (!p.layout.paired_order || s.repetitions() % p.layout.lanes != 0) return false;
  const auto is_plain = [](const access& each) {
    return each.buffer < first_scratch_buffer && magnitude(each.address.step[1]) == 1;
  };
  return !is_plain(p.reads.at[s.reads.first]) && !is_plain(p.writes.at[s.writes.first]);
}

/// A buffer can be stored in that order if every stage that reaches it moves by whole vectors.
constexpr void mark_paired_buffers(const plan& p, bool* paired) {
  const int lanes = p.layout.lanes;
  if (!p.layout.paired_order) return;
  for (int buffer = first_scratch_buffer; buffer < p.buffer_sizes.size; ++buffer)
    paired[buffer] = p.buffer_sizes.at[buffer] % lanes == 0;
  for (const stage& s : p.stages) {
    const bool in_order = s.is_interleaved || runs_in_paired_order(p, s);
    const auto tile = tile_of(s, lanes);
    const auto visit = [&](const access& each) {
      bool fits = in_order;
      for (int axis = 0; axis < axis_count; ++axis)
        fits = fits &&
               (s.count[axis] == tile.at[axis] ||
                (s.count[axis] % tile.at[axis] == 0 && each.address.step[axis] * tile.at[axis] % lanes == 0));
      paired[each.buffer] = paired[each.buffer] && fits;
    };
    for (const access& read : p.reads_of(s)) visit(read);
    for (const access& written : p.writes_of(s)) visit(written);
  }
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/codegen/vectoriser/lane_order.hpp>

// Finds the stages that can run depth first. Each step of their outer loops keeps to its own part of one
// buffer, or hands it on to the next stage, so the order of the parts changes no result.

namespace cosmith::detail {

/// Whether step k of axis 2 reaches nothing but part k of the scratch buffer `home`.
constexpr bool keeps_to_parts(const plan& p, const stage& s, int home) {
  const int part = p.buffer_sizes.at[home] / s.count[2];
  if (part * s.count[2] != p.buffer_sizes.at[home] || tile_of(s, p.layout.lanes).at[2] != 1) return false;
  for (const sublist<access>& accesses : {p.reads_of(s), p.writes_of(s)})
    for (const access& each : accesses) {
      affine within = each.address;
      within.step[2] = 0;
      const interval span = reach(s, within);
      if (p.home_of(each.buffer) != home || each.address.step[2] != part || span.first < 0 ||
          span.last > part)
        return false;
    }
  return true;
}

/// Whether a stage and the next take turns. Each turn is one step, so their lanes must not span several.
constexpr bool takes_turns(const plan& p, int index) {
  const stage* const s = p.stages.at + index;
  return s->hands_on && tile_of(s[0], p.layout.lanes).at[2] == 1 && tile_of(s[1], p.layout.lanes).at[2] == 1;
}

/// The stages that take turns with this one.
constexpr interval chain_around(const plan& p, int index) {
  interval chain{index, index + 1};
  while (chain.first > 0 && takes_turns(p, chain.first - 1)) --chain.first;
  while (takes_turns(p, chain.last - 1)) ++chain.last;
  return chain;
}

/// The longest band that starts with this stage. It gains if the cache holds a slice, but not the buffer.
constexpr band band_from(const plan& p, int first) {
  const int in_cache = 1024 * p.layout.cheap_lanes;  // 16 KB: half of the usual first level
  const band alone{{first, first + 1}, 1};
  if (takes_turns(p, first)) return {chain_around(p, first), p.stages.at[first].count[2]};
  const interval reads = p.stages.at[first].reads;
  if (reads.size() == 0) return alone;
  const int home = p.home_of(p.reads.at[reads.first].buffer), size = p.buffer_sizes.at[home];
  if (home < first_scratch_buffer || size <= in_cache) return alone;

  band found{{first, first}, p.stages.at[first].count[2]};
  for (int next = first; next < p.stages.size; ++next) {
    const int slices = gcd(found.slices, p.stages.at[next].count[2]);
    if (size / slices > in_cache || !keeps_to_parts(p, p.stages.at[next], home)) break;
    found = {{first, next + 1}, slices};
  }
  return found.blocks.size() > 1 ? found : alone;
}

constexpr band band_of(const plan& p, int index) {
  band found = band_from(p, 0);
  while (found.blocks.last <= index) found = band_from(p, found.blocks.last);
  return found;
}

}  // namespace cosmith::detail

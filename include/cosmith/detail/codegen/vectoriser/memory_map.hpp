#pragma once

#include <cosmith/detail/codegen/vectoriser/bands.hpp>
#include <cosmith/detail/numbers/terms/chirp_spectrum.hpp>
#include <cosmith/detail/plan/plan.hpp>
#include <cosmith/detail/support/arithmetic.hpp>
#include <initializer_list>

namespace cosmith::detail {

constexpr int block_count(const plan& p) { return p.layout.unrolled ? 1 : p.stages.size; }

/// Where each scratch buffer lies in one array. Buffers that are never alive together share space.
struct memory_map {
  int start[plan::max_buffers]{};
  bool in_output[plan::max_buffers]{};    ///< `start` then counts from the start of the output
  bool paired[plan::max_buffers]{};       ///< whether each vector of it is stored in `lane_order`
  bool is_one_part[plan::max_buffers]{};  ///< it is handed on, so each part takes the place of the one before
  int size = 0;
};

struct tenant {
  int buffer;
  int size;
  interval life;  ///< in stages
};

using tenants = bounded_vector<tenant, plan::max_buffers>;

/// Five cache lines of floats.
inline constexpr int cache_gap = 80;

/// Whole vectors. A long buffer is followed by a gap, or else the rows that a butterfly takes from it and
/// from its neighbour would all fall in the same few sets of the cache.
constexpr int room_for(int size, int lanes) {
  constexpr int page = 1024, longer_than_a_way = 4096;  // in floats
  const bool conflicts = lanes > 1 && size % page == 0 && size >= longer_than_a_way;
  return round_up(size, lanes) + (conflicts ? cache_gap : 0);
}

/// The scratch buffers, in the order in which they are first written.
constexpr tenants tenants_of(const plan& p) {
  tenants all;
  tenant* of[plan::max_buffers]{};
  for (int s = 0; s < p.stages.size; ++s) {
    const stage& current = p.stages.at[s];
    // A stage that only discards does not keep a buffer alive.
    if (current.writes.size() == 0) continue;
    const interval now = chain_around(p, s);
    const int parts = takes_turns(p, s) ? current.count[2] : 1;
    for (const access& written : p.writes_of(current)) {
      const int buffer = p.home_of(written.buffer);
      if (buffer < first_scratch_buffer) continue;
      if (of[buffer] == nullptr)
        of[buffer] =
            all.at + all.push({buffer, room_for(p.buffer_sizes.at[buffer] / parts, p.layout.lanes), now});
      of[buffer]->life.last = now.last;
    }
    for (const access& read : p.reads_of(current))
      if (tenant* const source = of[p.home_of(read.buffer)]) source->life.last = now.last;
  }
  return all;
}

/// Gives each in turn the lowest place that is free for all its life.
constexpr memory_map first_fit(const tenants& all) {
  memory_map map;
  for (int i = 0; i < all.size; ++i) {
    const tenant& t = all.at[i];
    int& start = map.start[t.buffer];
    for (int j = 0; j < i; ++j) {
      const tenant& other = all.at[j];
      const int other_start = map.start[other.buffer];
      if (other.life.last > t.life.first && t.life.last > other.life.first &&
          start < other_start + other.size && other_start < start + t.size) {
        start = other_start + other.size;
        j = -1;  // The new place may clash with one that was passed.
      }
    }
    map.size = larger(map.size, start + t.size);
  }
  return map;
}

constexpr tenants largest_first(tenants all) {
  for (int i = 1; i < all.size; ++i) {
    const tenant t = all.at[i];
    int j = i;
    for (; j > 0 && all.at[j - 1].size < t.size; --j) all.at[j] = all.at[j - 1];
    all.at[j] = t;
  }
  return all;
}

/// Neither order of placing always leaves the fewer gaps.
constexpr memory_map best_fit(tenants all, int lanes) {
  memory_map best = first_fit(largest_first(all));
  // The first buffer is often followed by two of half its size. One more vector, or one more gap, lets both
  // fit in its place.
  const int size = all.at[0].size;
  for (const int widened : {round_up(size, 2 * lanes) + cache_gap, round_up(size, 2 * lanes)}) {
    all.at[0].size = widened;
    if (const memory_map by_birth = first_fit(all); by_birth.size <= best.size) best = by_birth;
  }
  return best;
}

/// The same buffers in the order in which they die, from the last, which suits a transposed plan.
constexpr tenants last_to_die_first(tenants all) {
  sort_by(all, [](const tenant& a, const tenant& b) { return a.life.last >= b.life.last; });
  return all;
}

/// Moves into the output, in turn, each buffer that fits there and is first written in stage `earliest` or
/// later.
constexpr memory_map fit_with_output(const plan& p, const tenants& all, const interval& vacancy,
                                     int earliest) {
  tenants lodgers, rest;
  for (tenant t : all) {
    if (t.life.first >= earliest && t.life.last <= vacancy.last) {
      lodgers.push({t.buffer, p.buffer_sizes.at[t.buffer], t.life});
      if (first_fit(lodgers).size <= p.outputs()) continue;
      --lodgers.size;
    }
    rest.push(t);
  }
  memory_map map = best_fit(rest, p.layout.lanes);
  const memory_map in_output = first_fit(lodgers);
  for (const tenant& t : lodgers) {
    map.start[t.buffer] = in_output.start[t.buffer];
    map.in_output[t.buffer] = true;
  }
  return map;
}

constexpr memory_map map_scratch(const plan& p) {
  if (p.layout.unrolled) return {};
  const tenants all = tenants_of(p);
  memory_map map = best_fit(all, p.layout.lanes);
  // The long buffer of a chirp leaves no room for gaps within four copies of the data.
  if (chirp_in(p.constants).n != 0)
    if (const memory_map backwards = best_fit(last_to_die_first(all), p.layout.lanes);
        backwards.size < map.size)
      map = backwards;
  if (p.layout.output_is_scratch && map.size > p.outputs()) {
    const interval vacancy = output_vacancy(p);
    // Passes alternate between two places, so either the odd ones or the even ones can move.
    for (const int earliest : {vacancy.first, vacancy.first + 1})
      if (const memory_map smaller_map = fit_with_output(p, all, vacancy, earliest);
          smaller_map.size < map.size)
        map = smaller_map;
  }
  for (int buffer = 0; buffer < p.buffer_sizes.size; ++buffer) {
    map.start[buffer] = map.start[p.home_of(buffer)];
    map.in_output[buffer] = map.in_output[p.home_of(buffer)];
  }
  for (int s = 0; s < p.stages.size; ++s)
    if (takes_turns(p, s)) map.is_one_part[p.writes.at[p.stages.at[s].writes.first].buffer] = true;
  mark_paired_buffers(p, map.paired);
  return map;
}

}  // namespace cosmith::detail

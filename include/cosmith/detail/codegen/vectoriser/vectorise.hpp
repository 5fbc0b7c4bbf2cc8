#pragma once

#include <cosmith/detail/codegen/vectoriser/memory_access.hpp>
#include <cosmith/detail/codegen/vectoriser/memory_map.hpp>

// Runs several repetitions of a stage at once, one in each lane. A looped block does one tile of one stage on
// each trip. An unrolled block does all of every stage, and hands scratch from stage to stage in registers.

namespace cosmith::detail {

class vectoriser {
 public:
  constexpr vectoriser(const plan& p, const memory_map& map, block& b)
      : p_(p),
        b_(b),
        builder_(b, p.constants.terms.size),
        access_(builder_, p.layout.lanes),
        map_(map),
        values_(p.nodes.size),
        held_(elements_to_hold(p)) {
    static_cast<layout&>(b) = p.layout;
  }

  constexpr void unroll() {
    for (int buffer = output_buffer, total = 0; buffer < p_.buffer_sizes.size; ++buffer) {
      map_.start[buffer] = total;
      total += p_.buffer_sizes.at[buffer];
    }
    for (const stage& s : p_.stages) {
      for (int first = 0; first < s.repetitions(); first += b_.lanes) {
        place_lanes(s, s.count, first, smaller(b_.lanes, s.repetitions() - first));
        for (int lane = 0; lane < count_ && s.index_limit != 0; ++lane)
          lanes_.at[lane].at[scrambled_axis] = p_.index_at(s, lanes_.at[lane].at[2]);
        compute(s);
        for (const access& written : p_.writes_of(s)) remember(s, written, map_.start[written.buffer]);
      }
    }
    const region out = region_of({output_buffer, {}, 0});
    for (int row = 0; row < p_.outputs(); row += out.row_length)
      access_.write_run(out, row, held_.at + row, out.row_length);
  }

  constexpr void loop_over(const stage& s) {
    b_.scaling = s.scaling;
    if (s.writes.size() == 0) return;
    const auto shape = tile_of(s, b_.lanes);
    const int* const tile = shape.at;
    for (int axis = 0; axis < axis_count; ++axis) b_.loops[axis] = {s.count[axis], tile[axis]};
    b_.index_limit = s.index_limit;
    for (int i = s.indices.first; i < s.indices.last; ++i) b_.indices.push(p_.indices.at[i]);
    place_lanes(s, tile, 0, tile[0] * tile[1] * tile[2]);
    compute(s);

    bounded_vector<region, 32> regions;
    const heap_array<int> region_of_write(s.writes.size());
    for (int w = s.writes.first; w < s.writes.last; ++w)
      region_of_write.at[w - s.writes.first] = regions.intern(region_of(p_.writes.at[w]));
    for (int r = 0; r < regions.size; ++r) write_region(s, regions.at[r], r, region_of_write.at);
  }

 private:
  /// Gives the lanes consecutive repetitions of a box of this shape.
  constexpr void place_lanes(const stage& s, const int* shape, int first, int count) {
    const bool paired = count == b_.lanes && runs_in_paired_order(p_, s);
    count_ = count;
    for (int lane = 0; lane < b_.lanes; ++lane) {
      const int i = first + (paired ? lane_order(p_.layout, lane) : smaller(lane, count - 1));
      lanes_.at[lane] = {{i % shape[0], i / shape[0] % shape[1], i / shape[0] / shape[1], 0}};
    }
    for (int& pattern : pattern_of_axes_) pattern = -1;
  }

  /// The positions of the lanes, as far as a constant with these axes can tell.
  constexpr int pattern_for(unsigned axes) {
    int& known = pattern_of_axes_[axes];
    if (known >= 0) return known;
    lane_pattern pattern{{}, 1};
    for (int lane = 0; lane < b_.lanes && axes != 0; ++lane) {
      const int* at = lanes_.at[lane].at;
      const bool outer = (axes & 4U) != 0;
      pattern.at[lane] = {
          {(axes & 1U) != 0 ? at[0] : 0, (axes & 2U) != 0 ? at[1] : 0, outer ? at[2] : 0, outer ? at[3] : 0}};
      if (pattern.width == 1 && !(pattern.at[lane] == pattern.at[0])) pattern.width = b_.lanes;
    }
    known = b_.patterns.intern(pattern);
    return known;
  }

  constexpr void addresses_of(const access& each, int* addresses) const {
    const auto [offset, step] = each.address;

    for (int lane = 0; lane < count_; ++lane) {
      const int* at = lanes_.at[lane].at;
      addresses[lane] = offset + step[0] * at[0] + step[1] * at[1] + step[2] * at[2] + step[3] * at[3];
    }
    for (int lane = 0; map_.paired[each.buffer] && lane < count_; ++lane) {
      const int element = addresses[lane] % b_.lanes;
      addresses[lane] += lane_of(p_.layout, element) - element;
    }
  }

  constexpr region region_of(const access& each) {
    const int cut = row_length_in(b_.rows, space_of(each.buffer));
    const bool scratch = each.buffer >= first_scratch_buffer, image = cut != 0;
    const int row_length = image ? cut : p_.buffer_sizes.at[each.buffer];
    region r{0, scratch ? map_.start[each.buffer] : 0, row_length, 0, row_length};
    cursor c{map_.in_output[each.buffer] ? space::output : space_of(each.buffer), each.buffer, {}, {}};
    for (int axis = 0; axis <= scrambled_axis && !p_.layout.unrolled; ++axis) {
      const bool scrambled = axis == scrambled_axis;
      const int step = each.address.step[axis];
      const int travel = scrambled ? b_.index_limit - 1 : b_.loops[axis].count - b_.loops[axis].tile;
      if (step == 0 || travel <= 0) continue;
      const bool by_rows = image && step % row_length == 0;
      affine& moved = by_rows ? c.rows : c.elements;
      moved.step[axis] = by_rows ? step / row_length : step;

      if (!by_rows) (step < 0 ? r.lowest : r.end) -= step * travel;
    }
    r.cursor = b_.cursors.intern(c);
    return r;
  }

  constexpr int value_of(const stage& s, int node) {
    if (node == 0) return builder_.zero();
    return node > 0 ? values_.at[node - s.nodes.first] : -values_.at[-node - s.nodes.first];
  }

  constexpr void compute(const stage& s) {
    const int first = s.nodes.first;
    region from{};

    for (const access* r = p_.reads.at + s.reads.first; r != p_.reads.at + s.reads.last; ++r) {
      int at[max_lanes]{};
      addresses_of(*r, at);
      if (p_.layout.unrolled && r->buffer != input_buffer) {
        const int* held = held_.at + map_.start[r->buffer];
        for (int lane = 0; lane < count_; ++lane) at[lane] = held[at[lane]];
        values_.at[r->node - first] = builder_.gather(at, count_);
        continue;
      }
      if (from.row_length == 0 || !p_.layout.unrolled) from = region_of(*r);
      values_.at[r->node - first] = access_.read(from, at, count_);
    }

    unsigned moving = 0;
    for (int axis = 0; axis < axis_count; ++axis) moving |= b_.loops[axis].trips() > 1 ? 1U << axis : 0U;
    for (int id = first; id < s.nodes.last; ++id) {
      const node& n = p_.nodes.at[id];
      if (n.kind == node_kind::sum) {
        values_.at[id - first] =
            builder_.sum(values_.at[n.left - first],
                         n.right > 0 ? values_.at[n.right - first] : -values_.at[-n.right - first]);
      } else if (n.kind == node_kind::product && p_.constants.terms.at[n.right].kind == term_kind::supplied) {
        values_.at[id - first] =
            times_supplied(values_.at[n.left - first], p_.constants.terms.at[n.right].index);
      } else if (n.kind == node_kind::product) {
        const unsigned axes = p_.constants.terms.at[n.right].axes;
        values_.at[id - first] = builder_.product(values_.at[n.left - first], n.right, pattern_for(axes),
                                                  static_cast<int>(axes & moving));
      }
    }
  }

  /// One product for each vector's worth of the array that the lanes reach into. No load passes the ends of
  /// those.
  constexpr int times_supplied(int value, const affine& index) {
    const int walk = b_.cursors.intern({space::supplied, 0, index + -index.offset, {}});
    interval span{index(lanes_.at[0]), 0};
    for (int lane = 0; lane < count_; ++lane)
      span = {smaller(span.first, index(lanes_.at[lane])), larger(span.last, index(lanes_.at[lane]) + 1)};

    int products[max_lanes]{};
    const int width = smaller(b_.lanes, floor_power_of_two(span.size()));
    for (int lane = 0; lane < count_; ++lane) {
      if (products[lane] != 0) continue;
      const int first =
          smaller(index(lanes_.at[lane]) - (index(lanes_.at[lane]) - span.first) % width, span.last - width);
      int sources[max_lanes]{}, names[max_lanes]{};
      for (int other = 0; other < count_; ++other) sources[other] = index(lanes_.at[other]) - first;
      builder_.name_lanes(builder_.product_with_supplied(value, walk, first, width, sources, count_), names);
      for (int other = lane; other < count_; ++other)
        if (sources[other] >= 0 && sources[other] < width) products[other] = names[other];
    }
    return builder_.gather(products, count_);
  }

  /// Notes which lane holds each element that an access writes.
  constexpr void remember(const stage& s, const access& written, int start) {
    int at[max_lanes]{}, lanes[max_lanes]{};
    addresses_of(written, at);
    builder_.name_lanes(value_of(s, written.node), lanes);
    int* held = held_.at + start;
    for (int lane = 0; lane < count_; ++lane) held[at[lane]] = lanes[lane];
  }

  /// Joins what the accesses of one region write into runs of adjacent elements.
  constexpr void write_region(const stage& s, const region& r, int index, const int* region_of_write) {
    for (int w = s.writes.first; w < s.writes.last; ++w)
      if (region_of_write[w - s.writes.first] == index) remember(s, p_.writes.at[w], 0);
    for (int w = s.writes.first; w < s.writes.last; ++w) {
      if (region_of_write[w - s.writes.first] != index) continue;
      int at[max_lanes]{};
      addresses_of(p_.writes.at[w], at);
      for (int lane = 0; lane < count_; ++lane) {
        int first = at[lane], last = first + 1;
        if (held_.at[first] == 0) continue;
        while (first % r.row_length != 0 && held_.at[first - 1] != 0) --first;
        while (last % r.row_length != 0 && held_.at[last] != 0) ++last;
        access_.write_run(r, first, held_.at + first, last - first);
        for (int i = first; i < last; ++i) held_.at[i] = 0;
      }
    }
  }

  /// Any one buffer, or all those of an unrolled plan.
  static constexpr int elements_to_hold(const plan& p) {
    int count = 0;
    for (const int size : p.buffer_sizes) count = p.layout.unrolled ? count + size : larger(count, size);
    return count;
  }

  const plan& p_;
  block& b_;
  block_builder builder_;
  memory_access access_;
  memory_map map_;
  lane_pattern lanes_{};
  int count_ = 0;
  int pattern_of_axes_[1 << axis_count]{};
  heap_array<int> values_;
  heap_array<int> held_;
};

constexpr void vectorise(block& b, const plan& p, const memory_map& map, int index) {
  vectoriser v(p, map, b);
  if (p.layout.unrolled)
    v.unroll();
  else
    v.loop_over(p.stages.at[index]);
}

}  // namespace cosmith::detail

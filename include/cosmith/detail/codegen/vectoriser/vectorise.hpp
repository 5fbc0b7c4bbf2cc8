#pragma once

#include <cosmith/detail/codegen/vectoriser/bands.hpp>
#include <cosmith/detail/codegen/vectoriser/memory_access.hpp>
#include <cosmith/detail/codegen/vectoriser/memory_map.hpp>
#include <cosmith/detail/codegen/vectoriser/pair_graph.hpp>

// Runs several repetitions of a stage at once, one in each lane. A looped block does one tile of one stage on
// each trip. An unrolled block does all of every stage, and hands scratch from stage to stage in registers.

namespace cosmith::detail {

class vectoriser {
 public:
  constexpr vectoriser(const plan& p, const memory_map& map, block& b)
      : p_(p),
        b_(b),
        builder_(b, p.constants.terms.size),
        access_(builder_, p.layout.lanes, p.layout.moves_parts),
        map_(map),
        values_(p.nodes.size),
        results_(p.writes.size),
        held_(smaller(most_held, elements_to_hold(p))) {
    static_cast<layout&>(b) = p.layout;
  }

  constexpr void unroll() {
    for (int buffer = output_buffer, total = 0; buffer < p_.buffer_sizes.size; ++buffer) {
      map_.start[buffer] = total;
      total += p_.buffer_sizes.at[buffer];
    }
    for (const stage& s : p_.stages) {
      const pair_graph pairs(p_, s);
      const int at_once = s.is_interleaved ? b_.lanes / 2 : b_.lanes;
      for (int first = 0; first < s.repetitions(); first += at_once) {
        place_lanes(s, s.count, first, smaller(at_once, s.repetitions() - first));
        for (int lane = 0; lane < b_.lanes && s.index_limit != 0; ++lane)
          lanes_.at[lane].at[scrambled_axis] = p_.index_at(s, lanes_.at[lane].at[2]);
        compute(s, pairs);
        for (int w = s.writes.first; w < s.writes.last; ++w)
          remember(s, w, map_.start[p_.writes.at[w].buffer]);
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
    compute(s, pair_graph(p_, s));

    bounded_vector<region, 32> regions;
    const heap_array<int> region_of_write(s.writes.size());
    for (int w = s.writes.first; w < s.writes.last; ++w)
      region_of_write.at[w - s.writes.first] = regions.intern(region_of(p_.writes.at[w]));
    for (int r = 0; r < regions.size; ++r)
      for (int start = 0; start < p_.buffer_sizes.at[b_.cursors.at[regions.at[r].cursor].buffer];
           start += most_held)
        write_region(s, regions.at[r], r, region_of_write.at, start);
  }

 private:
  /// Gives the lanes consecutive repetitions of a box of this shape.
  constexpr void place_lanes(const stage& s, const int* shape, int first, int count) {
    parts_ = s.is_interleaved ? 2 : 1;
    count_ = count * parts_;
    const bool paired = count_ == b_.lanes && runs_in_paired_order(p_, s);
    for (int lane = 0; lane < b_.lanes; ++lane) {
      const int i = first + (paired ? lane_order(p_.layout, lane) : smaller(lane, count_ - 1)) / parts_;
      lanes_.at[lane] = {{i % shape[0], i / shape[0] % shape[1], i / shape[0] / shape[1], 0}};
    }
    for (int& pattern : pattern_of_axes_) pattern = -1;
  }

  /// The positions of the lanes, as far as a constant with these axes can tell.
  constexpr int pattern_for(unsigned axes, bool alternates) {
    int& known = pattern_of_axes_[2 * axes + (alternates ? 1 : 0)];
    if (known >= 0) return known;
    lane_pattern pattern{{}, alternates ? b_.lanes : 1};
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
    if (map_.is_one_part[each.buffer]) c.elements.step[2] = 0;
    r.cursor = b_.cursors.intern(c);
    return r;
  }

  constexpr void compute(const stage& s, const pair_graph& pairs) {
    moving_ = 0;
    for (int axis = 0; axis < axis_count; ++axis) moving_ |= b_.loops[axis].trips() > 1 ? 1U << axis : 0U;
    if (parts_ == 1)
      compute_nodes(s);
    else
      compute_pairs(s, pairs);
  }

  constexpr void compute_nodes(const stage& s) {
    const int first = s.nodes.first;
    int* const values = values_.at;
    for (const access* r = p_.reads.at + s.reads.first; r != p_.reads.at + s.reads.last; ++r) {
      int at[max_lanes]{};
      addresses_of(*r, at);
      values[r->node - first] = read(*r, at);
    }
    for (int id = first; id < s.nodes.last; ++id) {
      const node& n = p_.nodes.at[id];
      if (n.kind == node_kind::sum)
        values[id - first] = builder_.sum(values[n.left - first],
                                          n.right > 0 ? values[n.right - first] : -values[-n.right - first]);
      else if (n.kind == node_kind::product)
        values[id - first] = times(values[n.left - first], n.right, n.right);
      else if (n.kind == node_kind::power)
        values[id - first] =
            builder_.power(values[n.left - first], n.right == 0 ? builder_.zero() : values[n.right - first]);
      else if (n.kind == node_kind::root)
        values[id - first] = builder_.root(values[n.left - first]);
    }
    for (int w = s.writes.first; w < s.writes.last; ++w) {
      const int id = p_.writes.at[w].node;
      results_.at[w] = id == 0 ? builder_.zero() : id > 0 ? values[id - first] : -values[-id - first];
    }
  }

  constexpr void compute_pairs(const stage& s, const pair_graph& pairs) {
    const heap_array<int> values(pairs.nodes.size);
    const auto value_of = [&](int id) { return id < 0 ? -values.at[-id] : values.at[id]; };
    for (const int id : pairs.order) {
      const pair_node& n = pairs.nodes.at[id];
      if (const pair_rotation turn = b_.packs_pairs ? pairs.as_rotation(n) : pair_rotation{}; turn.pair != 0)
        values.at[id] = times(value_of(turn.pair), turn.cosine, turn.sine, opcode::rotation);
      else if (b_.packs_pairs && n.kind == pair_kind::product && n.even == 1 && n.odd == -1)
        values.at[id] =
            builder_.pick(value_of(n.left), 0, -value_of(n.left), 1, count_);  // a product would round
      else if (n.kind == pair_kind::sum)
        values.at[id] = builder_.sum(value_of(n.left), value_of(n.right));
      else if (n.kind == pair_kind::product)
        values.at[id] = times(value_of(n.left), n.even, n.odd);
      else if (n.kind == pair_kind::pick)
        values.at[id] = builder_.pick(value_of(n.left), n.even, value_of(n.right), n.odd, count_);
      else
        values.at[id] =
            n.kind == pair_kind::zero ? builder_.zero() : read_pair(p_.reads.at[n.even], p_.reads.at[n.odd]);
    }
    for (int w = 0; w < s.writes.size(); ++w)
      results_.at[s.writes.first + w] = value_of(pairs.results.at[w / 2]);
  }

  /// The value whose lanes lie at these addresses, which move like `each`.
  constexpr int read(const access& each, int* addresses) {
    if (!p_.layout.unrolled) return access_.read(region_of(each), addresses, count_);
    if (each.buffer == input_buffer) {
      if (input_.row_length == 0) input_ = region_of(each);
      return access_.read(input_, addresses, count_);
    }
    const int* held = held_.at + map_.start[each.buffer];
    for (int lane = 0; lane < count_; ++lane) addresses[lane] = held[addresses[lane]];
    return builder_.gather(addresses, count_);
  }

  constexpr int read_pair(const access& even, const access& odd) {
    int at[max_lanes]{}, odd_at[max_lanes]{};
    addresses_of(even, at);
    addresses_of(odd, odd_at);
    if (even.buffer != odd.buffer ||
        even.address + (odd.address.offset - even.address.offset) != odd.address) {
      const int first = read(even, at);
      return builder_.pick(first, 0, read(odd, odd_at), 1, count_);
    }
    for (int lane = 1; lane < count_; lane += 2) at[lane] = odd_at[lane];
    return read(even, at);
  }

  constexpr int times(int value, int term, int odd_term, opcode op = opcode::product) {
    const detail::term &even = p_.constants.terms.at[term],
                       &odd = p_.constants.terms.at[odd_term < 0 ? -odd_term : odd_term];
    if (even.kind == term_kind::supplied || odd.kind == term_kind::supplied) {
      if (even.kind != odd.kind) generator_limit_exceeded();
      const int product = times_supplied(value, even.index, odd.index);
      return odd_term > 0 ? product : times(product, 1, -1);
    }
    const unsigned axes = even.axes | odd.axes;
    const bool is_supplied = p_.layout.supplies_window && (has_window(term) || has_window(odd_term));
    if (is_supplied && (axes & moving_) != 0) generator_limit_exceeded();
    // Any store might change those, so each is loaded where it is used. As a whole vector it is a mere
    // operand.
    return builder_.product(value, term, odd_term, pattern_for(axes, term != odd_term || is_supplied),
                            is_supplied ? supplied_section : static_cast<int>(axes & moving_), op);
  }

  constexpr bool has_window(int id) const {
    const term& t = p_.constants.terms.at[id < 0 ? -id : id];
    return t.kind == term_kind::window ||
           (t.kind >= term_kind::product && (has_window(t.left) || has_window(t.right)));
  }

  /// One product for each vector's worth of the array that the lanes reach into. No load passes the ends of
  /// those, or in an interleaved stage the ends of their pairs.
  constexpr int times_supplied(int value, const affine& even, const affine& odd) {
    if (even + -even.offset != odd + -odd.offset) generator_limit_exceeded();
    const int walk = b_.cursors.intern({space::supplied, 0, even + -even.offset, {}});
    int places[max_lanes]{};
    interval span{even(lanes_.at[0]), 0};
    for (int lane = 0; lane < count_; ++lane) {
      places[lane] = (lane % 2 == 0 ? even : odd)(lanes_.at[lane]);
      span = {smaller(span.first, places[lane]), larger(span.last, places[lane] + 1)};
    }
    if (span.size() > 1) span = {span.first - span.first % parts_, round_up(span.last, parts_)};

    int products[max_lanes]{};
    const int width = smaller(b_.lanes, floor_power_of_two(span.size()));
    for (int lane = 0; lane < count_; ++lane) {
      if (products[lane] != 0) continue;
      const int first = smaller(places[lane] - (places[lane] - span.first) % width, span.last - width);
      int sources[max_lanes]{}, names[max_lanes]{};
      for (int other = 0; other < count_; ++other) sources[other] = places[other] - first;
      builder_.name_lanes(builder_.product_with_supplied(value, walk, first, width, sources, count_), names);
      for (int other = lane; other < count_; ++other)
        if (sources[other] >= 0 && sources[other] < width) products[other] = names[other];
    }
    return builder_.gather(products, count_);
  }

  /// Notes which lane holds each element of a write, at its address plus `start`, if `held_` has that place.
  constexpr void remember(const stage& s, int write, int start) {
    int at[max_lanes]{}, lanes[max_lanes]{};
    addresses_of(p_.writes.at[write], at);
    builder_.name_lanes(results_.at[write], lanes);
    for (int lane = (write - s.writes.first) % parts_; lane < count_; lane += parts_)
      if (static_cast<unsigned>(start + at[lane]) < most_held) held_.at[start + at[lane]] = lanes[lane];
  }

  /// Joins what the accesses of one region write, from address `start` on, into runs of adjacent elements.
  constexpr void write_region(const stage& s, const region& r, int index, const int* region_of_write,
                              int start) {
    for (int w = s.writes.first; w < s.writes.last; ++w)
      if (region_of_write[w - s.writes.first] == index) remember(s, w, -start);
    for (int w = s.writes.first; w < s.writes.last; ++w) {
      if (region_of_write[w - s.writes.first] != index) continue;
      int at[max_lanes]{};
      addresses_of(p_.writes.at[w], at);
      for (int lane = 0; lane < count_; ++lane) {
        int first = at[lane] - start, last = first + 1;
        if (static_cast<unsigned>(first) >= most_held || held_.at[first] == 0) continue;
        while (first > 0 && (start + first) % r.row_length != 0 && held_.at[first - 1] != 0) --first;
        while (last < most_held && (start + last) % r.row_length != 0 && held_.at[last] != 0) ++last;
        access_.write_run(r, start + first, held_.at + first, last - first);
        for (int i = first; i < last; ++i) held_.at[i] = 0;
      }
    }
  }

  /// The compilers allow no longer array, so a longer buffer is written in several stretches.
  static constexpr int most_held = ample_array<int>::size;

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
  int count_ = 0;        ///< of the lanes in use
  int parts_ = 1;        ///< lanes for each repetition
  unsigned moving_ = 0;  ///< a bit for each axis that has a loop
  region input_{};       ///< of an unrolled block
  int pattern_of_axes_[2 << axis_count]{};
  heap_array<int> values_;
  heap_array<int> results_;  ///< the value of each write
  heap_array<int> held_;
};

constexpr void vectorise(block& b, const plan& p, const memory_map& map, int index) {
  vectoriser v(p, map, b);
  if (p.layout.unrolled) return v.unroll();
  b.band = band_of(p, index);
  v.loop_over(p.stages.at[index]);
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/plan/view.hpp>

// A stage that only moves or multiplies elements one by one need not be a pass of its own. It is a guest, and
// the stages on the other side of its buffer are its hosts. Wherever a host reaches that buffer, it does the
// guest's work for that element itself, and the buffer goes.
//
// Several guests may share a buffer, as a window and the zeros after it do. A host whose loop runs from one
// guest's elements into another's is cut in two there.

namespace cosmith::detail {

class fusion {
 public:
  /// For stage `first` and the guests after it that share its buffer.
  constexpr fusion(plan& p, int first)
      : p_(p), guests_{first, first}, is_forward_(p.stages.at[first].joins == neighbour::next) {
    for (; guests_.last < p.stages.size && is_fellow(p.stages.at[guests_.last]); ++guests_.last) {
      stage& guest = p.stages.at[guests_.last];
      for (const access& a : guest_side(guest))
        doors_.push({guests_.last, a, &a == guest_side(guest).begin()});
      is_possible_ = is_possible_ && guest.count[2] == 1 && guest.nodes.size() <= most_guest_nodes;
      guest.joins = neighbour::none;
    }
  }

  /// Where that cannot be done, would break calls in place or would leave too many lanes empty, the guests
  /// stay as they are.
  constexpr void operator()() {
    const bool worked_in_place = works_in_place();
    const i64 work_before = work();
    p_.stages.move_to(before_);
    for (int s = 0; s < before_.size && is_possible_; ++s) {
      const stage& each = before_.at[s];
      if (s >= guests_.first && s < guests_.last) continue;
      is_possible_ = !reaches_a_door(guest_side(each));
      pieces_ = 0;
      if (reaches_a_door(host_side(each)))
        rebuild(each, {each, {}});
      else
        p_.stages.push(each);
    }
    for (const door& d : doors_) is_possible_ = is_possible_ && d.way.buffer >= first_scratch_buffer;
    if (!is_possible_ || (worked_in_place && !works_in_place()) || (has_cut_ && work() > work_before))
      return p_.stages.assign(before_);
    for (const door& d : doors_) p_.buffer_sizes.at[d.way.buffer] = 0;
  }

 private:
  /// A complex product has eight, and a few more for signs.
  static constexpr int most_guest_nodes = 24;
  /// Each is a copy of the host's code. One border between the parts of a complex number, in two loops, takes
  /// five.
  static constexpr int most_pieces = 5;

  /// An access of a guest to a buffer that is to go.
  struct door {
    int guest;
    access way;
    bool is_first;
  };

  /// Some repetitions of a host: those of `shape`, from `start` on.
  struct piece {
    stage shape;
    int start[axis_count];

    constexpr affine counter_of(int axis) const { return counter(axis, shape.count[axis]) + start[axis]; }
    constexpr substitution at() const {
      return {{counter_of(0), counter_of(1), counter_of(2), along(scrambled_axis)}};
    }
  };

  /// The repetition of a guest that an access of a host meets.
  struct meeting {
    const door* through;
    affine index;
  };

  /// One repetition of a guest, inside the stage that is being built.
  struct visit {
    int guest;
    substitution at;
    int twins[most_guest_nodes];
  };

  constexpr sublist<access> guest_side(const stage& s) const {
    return is_forward_ ? p_.writes_of(s) : p_.reads_of(s);
  }
  constexpr sublist<access> host_side(const stage& s) const {
    return is_forward_ ? p_.reads_of(s) : p_.writes_of(s);
  }

  constexpr bool is_fellow(const stage& s) const {
    return s.joins == (is_forward_ ? neighbour::next : neighbour::previous) &&
           (doors_.size == 0 || reaches_a_door(guest_side(s)));
  }

  constexpr bool has_door(int buffer) const {
    for (const door& d : doors_)
      if (d.way.buffer == buffer) return true;
    return false;
  }

  constexpr bool reaches_a_door(const sublist<access>& accesses) const {
    for (const access& a : accesses)
      if (has_door(a.buffer)) return true;
    return false;
  }

  /// Within one block of code, the scheduler loads all the input before it stores any output.
  constexpr bool works_in_place() const {
    if (p_.layout.unrolled || works_in_output(p_)) return true;
    const interval vacancy = output_vacancy(p_);
    return vacancy.size() >= 0 || (vacancy.size() == -1 && p_.stages.at[vacancy.last].repetitions() == 1);
  }

  /// About how many vector instructions run.
  constexpr i64 work() const {
    i64 total = 0;
    for (const stage& s : p_.stages)
      total += i64{divide_up(s.repetitions(), p_.layout.lanes)} * (s.nodes.size() + s.writes.size());
    return p_.layout.unrolled ? 0 : total;
  }

  constexpr meeting meet(int buffer, const affine& address, const stage& host) {
    for (const door& d : doors_) {
      if (d.way.buffer != buffer) continue;
      const stage& guest = before_.at[d.guest];
      affine index = address + -d.way.address.offset;
      if (guest.count[0] > 1) {  // Each transform of a batch stays in its lane.
        index.step[0] -= d.way.address.step[0];
        is_possible_ = is_possible_ && index.step[0] == 0 && host.count[0] == guest.count[0];
      }
      const int stride = d.way.address.step[1] != 0 ? d.way.address.step[1] : 1;
      for (int& step : index.step) {
        is_possible_ = is_possible_ && step % stride == 0;
        step /= stride;
      }
      if (index.offset % stride != 0) continue;
      index.offset /= stride;
      if (const interval met = reach(host, index); met.last > 0 && met.first < guest.count[1])
        return {&d, index};
    }
    return {};
  }

  constexpr void rebuild(const stage& host, const piece& part) {
    const substitution at = part.at();
    for (const access& a : host_side(host)) {
      const auto [through, index] = meet(a.buffer, at(a.address), part.shape);
      if (through == nullptr) continue;
      const interval met = reach(part.shape, index);
      const int count = before_.at[through->guest].count[1];
      if (met.first < 0 || met.last > count) return split(host, part, index, met.first < 0 ? 0 : count);
    }
    if (is_possible_) append(host, part);
  }

  /// Cuts the outermost loop that moves `index` where that crosses `border`.
  constexpr void split(const stage& host, piece part, const affine& index, int border) {
    ++pieces_;
    has_cut_ = true;
    is_possible_ = is_possible_ && host.index_limit == 0 && pieces_ < most_pieces;
    if (!is_possible_) return;
    int axis = 0;
    for (int other = 1; other < axis_count; ++other)
      if (magnitude(index.step[other]) > magnitude(index.step[axis])) axis = other;
    const int count = part.shape.count[axis], step = index.step[axis];
    part.shape.count[axis] = 1;
    const interval at_first = reach(part.shape, index);
    const int leading =
        1 + larger(0, step > 0 ? border - at_first.last : at_first.first - border) / magnitude(step);

    part.shape.count[axis] = leading;
    rebuild(host, part);
    part.start[axis] += leading;
    part.shape.count[axis] = count - leading;
    rebuild(host, part);
  }

  constexpr void append(const stage& host, const piece& part) {
    const substitution at = part.at();
    p_.begin_stage_like(p_, part.shape);
    p_.last_stage().joins = host.joins;
    p_.last_stage().continues_pass =
        host.continues_pass || part.start[0] + part.start[1] + part.start[2] != 0;
    visits_.size = 0;

    const stage_copy twins(p_, host);
    twins.make(
        p_, [&](const access& a) { return read(a.buffer, at(a.address), part.shape); },
        [&](int term) { return p_.constants.substitute(term, at); });
    list<access> results;
    for (const access& a : p_.writes_of(host)) results.push({a.buffer, at(a.address), twins[a.node]});
    for (int r = 0; r < results.size; ++r) write(results, r, part.shape);
    p_.close_stage();
    if (!is_forward_ && pieces_ > 0 && p_.last_stage().writes.size() == 0) --p_.stages.size;
  }

  constexpr int read(int buffer, const affine& address, const stage& host) {
    if (!has_door(buffer)) return p_.read(buffer, address);
    const meeting met = meet(buffer, address, host);
    is_possible_ = is_possible_ && met.through != nullptr;
    if (!is_possible_) return 0;
    for (visit& earlier : visits_)
      if (earlier.guest == met.through->guest && earlier.at.of_axis[1] == met.index)
        return twin_in(earlier, met.through->way.node);
    const int latest = visits_.push(visit_for(met));
    return twin_in(visits_.at[latest], met.through->way.node);
  }

  /// A guest's repetition goes where its first operand is written. What no guest reads is dropped.
  constexpr void write(const list<access>& results, int which, const stage& host) {
    const access& result = results.at[which];
    if (!has_door(result.buffer)) return p_.write(result.buffer, result.address, result.node);
    const meeting met = meet(result.buffer, result.address, host);
    if (met.through == nullptr || !met.through->is_first) return;

    visit here = visit_for(met);
    const stage& guest = before_.at[here.guest];
    for (const access& operand : p_.reads_of(guest)) {
      const affine address = here.at(operand.address);
      int r = which;
      while (r < which + results.size && (results.at[r % results.size].buffer != operand.buffer ||
                                          results.at[r % results.size].address != address))
        ++r;
      is_possible_ = is_possible_ && r < which + results.size;
      here.twins[operand.node - guest.nodes.first] = results.at[r % results.size].node;
    }
    // A guest that makes one number of two leaves no pairs.
    if (guest.writes.size() < guest.reads.size()) p_.last_stage().is_interleaved = false;
    for (int w = guest.writes.first; w < guest.writes.last; ++w) {
      const access written = p_.writes.at[w];
      p_.write(written.buffer, here.at(written.address), twin_in(here, written.node));
    }
  }

  constexpr visit visit_for(const meeting& met) const {
    const int guest = met.through->guest;
    return {guest, {{counter(0, before_.at[guest].count[0]), met.index}}, {}};
  }

  /// Only what is asked for is made, so that each element is still read exactly once.
  constexpr int twin_in(visit& v, int id) {
    if (id <= 0) return id == 0 ? 0 : -twin_in(v, -id);
    const stage& guest = before_.at[v.guest];
    const node n = p_.nodes.at[id];
    int& twin = v.twins[id - guest.nodes.first];
    if (twin != 0 || (n.kind == node_kind::read && !is_forward_)) return twin;
    if (n.kind == node_kind::read) {
      int r = guest.reads.first;
      while (p_.reads.at[r].node != id) ++r;
      twin = p_.read(p_.reads.at[r].buffer, v.at(p_.reads.at[r].address));
    } else if (const int left = twin_in(v, n.left); n.kind == node_kind::sum) {
      twin = p_.add(left, twin_in(v, n.right));
    } else if (n.kind == node_kind::product) {
      twin = p_.multiply(left, p_.constants.substitute(n.right, v.at));
    } else {
      twin = p_.like(n, left, twin_in(v, n.right));
    }
    return twin;
  }

  plan& p_;
  interval guests_;
  bool is_forward_;  ///< the guests come before their hosts
  bool is_possible_ = true;
  bool has_cut_ = false;
  int pieces_ = 0;  ///< beyond the first, of the host under way
  list<door> doors_;
  list<stage> before_;
  list<visit> visits_;
};

/// Takes each stage that offers itself into its neighbour, where that can be done. It closes the plan.
constexpr void fuse(plan& p) {
  p.close_stage();
  for (int s = 0; s < p.stages.size;) {
    if (p.stages.at[s].joins == neighbour::none) {
      ++s;
      continue;
    }
    fusion(p, s)();
    s = 0;
  }
}

}  // namespace cosmith::detail

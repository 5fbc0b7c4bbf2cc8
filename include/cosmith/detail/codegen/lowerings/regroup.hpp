#pragma once

#include <cosmith/detail/codegen/block.hpp>

// Lowers gathers to two-source shuffles. The sources of a gather are merged in pairs until two are left, and
// gathers that merge the same pair share the result while it has room. A transpose of W vectors thus takes
// W·log W shuffles, and nothing here needs to know that it is one.

namespace cosmith::detail {

class regrouper {
 public:
  constexpr regrouper(const block& from, block& to)
      : from_(from), to_(to), renamed_(from.code.size), last_merge_(from.code.size + from.gathered.size) {}

  constexpr void operator()() {
    const use_counts uses(from_);
    to_.code.push({});
    for (int id = 1; id < from_.code.size; ++id) {
      const instruction& old = from_.code.at[id];
      if (uses.at[id] == 0 && !is_store(old.op)) continue;
      if (old.op == opcode::gather) {
        renamed_.at[id] = lower(from_.gathered.at + old.offset);
        continue;
      }
      renamed_.at[id] = to_.code.push(old);
      instruction& copy = to_.code.at[renamed_.at[id]];
      copy.left = renamed_.at[old.left];
      copy.right = renamed_.at[old.right];
      if (joins_halves_in_stores_ && old.op == opcode::store && uses.at[old.left] == 1) take_in_shuffle(copy);
    }
  }

 private:
  /// Lanes stay in their group, those of the left source in its lower half: the shape of `shufps`. Each such
  /// half is a bin, and `filled` counts its lanes. A group is the cheap lanes if that works, or else the
  /// whole vector.
  struct merge {
    int value;
    int earlier;  ///< with the same left source
    int group;
    int filled[max_lanes];
  };

  /// To pack floats into narrow samples joins the halves of two vectors anyway, so it can do the last step of
  /// a transposition.
  constexpr void take_in_shuffle(instruction& store) const {
    const instruction& last = to_.code.at[store.left];
    if (to_.cursors.at[store.cursor].space != space::output || store.width != to_.lanes) return;
    if (last.op != opcode::shuffle || half_taken(last.mask, to_.lanes) < 0) return;
    store.op = opcode::shuffled_store;
    store.mask = last.mask;
    store.right = last.right;
    store.left = last.left;
  }

  struct wanted_lanes {
    int source[max_lanes];  ///< an index into `values`, or -1
    int lane[max_lanes];
    int values[max_lanes];
    int count;
  };

  constexpr int lower(const int* names) {
    wanted_lanes wanted{};
    for (int lane = 0, s = 0; lane < to_.lanes; ++lane) {
      const int value = renamed_.at[names[lane] / max_lanes];
      if (value != wanted.values[s]) {
        for (s = 0; s < wanted.count && wanted.values[s] != value;) ++s;
        if (s == wanted.count && value != 0) {
          wanted.values[s] = value;
          ++wanted.count;
        }
      }
      wanted.source[lane] = value == 0 ? -1 : s;
      wanted.lane[lane] = names[lane] % max_lanes;
    }
    while (wanted.count > 2) merge_pairs(wanted);
    if (wanted.count == 2 && !has_wide_shuffles(to_) && is_better_merged(wanted)) {
      if (is_exchanged_merge(wanted)) return merge_and_exchange(wanted);
      if (!align_one_source(wanted)) merge_pairs(wanted);
    }

    const int left = wanted.values[0], id = shuffle(left, wanted.count == 2 ? wanted.values[1] : left);
    lane_mask& mask = to_.code.at[id].mask;
    for (int lane = 0; lane < to_.lanes; ++lane)
      if (wanted.source[lane] >= 0) mask.set(lane, wanted.source[lane] * to_.lanes + wanted.lane[lane]);
    return id;
  }

  /// Lanes that leave their group take three instructions, unless whole groups move. A merge and a shuffle of
  /// its result take two.
  constexpr bool is_better_merged(const wanted_lanes& wanted) const {
    const int group = to_.cheap_lanes;
    bool stay = true, move_whole = true, fit = true;
    int demand[2 * max_lanes]{};
    for (int lane = 0; lane < to_.lanes; ++lane) {
      const int source = wanted.source[lane], from = wanted.lane[lane], first = lane - lane % group;
      if (source < 0) continue;
      stay = stay && from / group == lane / group;
      move_whole = move_whole && source == wanted.source[first] && from == wanted.lane[first] + lane % group;
      ++demand[from / group * 2 + source];
      fit = fit && 2 * demand[from / group * 2 + source] <= group;
    }
    return fit && !stay && !move_whole;
  }

  /// The single instructions whose lanes come from two sources in turn.
  enum class alternation : unsigned char { low_unpack, high_unpack, blend };

  /// The lane of its source that a lane takes.
  constexpr int taken_by(alternation how, int lane) const {
    if (how == alternation::blend) return lane;
    const int group = to_.cheap_lanes;
    return lane - lane % group + lane % group / 2 + (how == alternation::high_unpack ? group / 2 : 0);
  }

  /// Where the sources alternate, and one has its lanes as such an instruction takes them, only the other
  /// need move.
  constexpr bool align_one_source(wanted_lanes& wanted) {
    for (int lane = 0; lane < to_.lanes; ++lane)
      if (wanted.source[lane] != lane % 2) return false;
    for (const int kept : {0, 1})
      for (const alternation how : {alternation::low_unpack, alternation::high_unpack, alternation::blend}) {
        int lane = kept;
        while (lane < to_.lanes && wanted.lane[lane] == taken_by(how, lane)) lane += 2;
        if (lane < to_.lanes) continue;
        align(wanted, 1 - kept, how);
        return true;
      }
    return false;
  }

  /// Two unpacks share the shuffle of their source.
  constexpr void align(wanted_lanes& wanted, int source, alternation how) {
    const int value = wanted.values[source];
    int& aligned = aligned_.at[value];
    for (int lane = source; lane < to_.lanes && aligned != 0; lane += 2)
      if (to_.code.at[aligned].mask[taken_by(how, lane)] >= 0) aligned = 0;
    if (aligned == 0) aligned = shuffle(value, value);

    lane_mask& mask = to_.code.at[aligned].mask;
    for (int lane = source; lane < to_.lanes; lane += 2) {
      mask.set(taken_by(how, lane), wanted.lane[lane]);
      // Whole pairs move more cheaply than single lanes.
      if (how == alternation::blend) mask.set(lane ^ 1, wanted.lane[lane] ^ 1);
      wanted.lane[lane] = taken_by(how, lane);
    }
    wanted.values[source] = aligned;
  }

  /// Whether it is one `shufps`, but with the two halves of the vector exchanged.
  constexpr bool is_exchanged_merge(const wanted_lanes& wanted) const {
    const int group = to_.cheap_lanes;
    for (int lane = 0; lane < to_.lanes; ++lane)
      if (wanted.source[lane] != lane % group / (group / 2) || wanted.lane[lane] / group == lane / group)
        return false;
    return to_.lanes == 2 * group;
  }

  /// Moving whole halves is quicker than any other shuffle across them.
  constexpr int merge_and_exchange(const wanted_lanes& wanted) {
    const int merged = shuffle(wanted.values[0], wanted.values[1]);
    const int exchanged = shuffle(merged, merged);
    for (int lane = 0; lane < to_.lanes; ++lane) {
      const int opposite = lane ^ to_.cheap_lanes;
      to_.code.at[merged].mask.set(opposite, wanted.source[lane] * to_.lanes + wanted.lane[lane]);
      to_.code.at[exchanged].mask.set(lane, opposite);
    }
    return exchanged;
  }

  constexpr int shuffle(int left, int right) {
    return to_.code.push({opcode::shuffle, left, right, false, false, 0, 0, 0, 0, {}});
  }

  constexpr void merge_pairs(wanted_lanes& wanted) {
    const int pairs = wanted.count / 2;
    int demand[max_lanes / 2][max_lanes]{}, side[max_lanes]{}, chosen[max_lanes / 2]{};
    for (int s = 0; s < 2 * pairs; ++s) side[s] = wanted.values[s] > wanted.values[s ^ 1] ? 1 : 0;
    for (int lane = 0; lane < to_.lanes; ++lane)
      if (const int s = wanted.source[lane]; s >= 0 && s < 2 * pairs)
        ++demand[s / 2][wanted.lane[lane] / to_.cheap_lanes * 2 + side[s]];

    for (int pair = 0; pair < pairs; ++pair) {
      const int left = wanted.values[2 * pair + side[2 * pair]],
                right = wanted.values[2 * pair + 1 - side[2 * pair]];
      chosen[pair] = find_room(left, right, demand[pair], to_.cheap_lanes);
      if (chosen[pair] < 0 && to_.cheap_lanes < to_.lanes) {
        for (int bin = 2; bin < 2 * to_.lanes / to_.cheap_lanes; ++bin)
          demand[pair][bin % 2] += demand[pair][bin];
        chosen[pair] = find_room(left, right, demand[pair], to_.lanes);
      }
      wanted.values[pair] = chosen[pair] >= 0 ? merges_.at[chosen[pair]].value : shuffle(left, right);
    }
    if (wanted.count % 2 == 1) wanted.values[pairs] = wanted.values[wanted.count - 1];

    for (int lane = 0; lane < to_.lanes; ++lane) {
      const int s = wanted.source[lane];
      if (s < 0) continue;
      wanted.source[lane] = s / 2;
      if (s == 2 * pairs) continue;
      int place = lane;
      if (chosen[s / 2] >= 0) {
        merge& m = merges_.at[chosen[s / 2]];
        const int bin = wanted.lane[lane] / m.group * 2 + side[s];
        place = bin * m.group / 2 + m.filled[bin];
        ++m.filled[bin];
      }
      to_.code.at[wanted.values[s / 2]].mask.set(place, side[s] * to_.lanes + wanted.lane[lane]);
      wanted.lane[lane] = place;
    }
    wanted.count -= pairs;
  }

  /// A merge of these two values with room for the demand, or -1 if it is too lopsided for any.
  constexpr int find_room(int left, int right, const int* demand, int group) {
    const auto fits = [&](const merge& m) {
      for (int bin = 0; bin < 2 * to_.lanes / group; ++bin)
        if (m.filled[bin] + demand[bin] > group / 2) return false;
      return true;
    };
    // Taking the oldest gives every group the same pattern.
    int oldest = -1;
    for (int m = last_merge_.at[left] - 1; m >= 0; m = merges_.at[m].earlier)
      if (const merge& open = merges_.at[m];
          open.group == group && to_.code.at[open.value].right == right && fits(open))
        oldest = m;
    if (oldest >= 0) return oldest;
    if (!fits({})) return -1;
    last_merge_.at[left] = 1 + merges_.push({shuffle(left, right), last_merge_.at[left] - 1, group, {}});
    return last_merge_.at[left] - 1;
  }

  const block& from_;
  block& to_;
  heap_array<int> renamed_;
  heap_array<int> last_merge_;
  heap_array<int> aligned_{from_.code.size + from_.gathered.size};
  list<merge> merges_;
  bool joins_halves_in_stores_ =
      to_.lanes == 2 * to_.cheap_lanes && to_.rows.output != 0 && to_.scaling.role == scaling_role::none;
};

/// Also drops the instructions that no store needs.
constexpr void regroup(block& b, const block& input) {
  b.follow(input);
  regrouper(input, b)();
}

}  // namespace cosmith::detail

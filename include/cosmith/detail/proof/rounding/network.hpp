#pragma once

#include <cosmith/detail/numbers/terms/constant_bounds.hpp>
#include <cosmith/detail/plan/plan.hpp>

namespace cosmith::detail {

/// Bounds the rounding error of straight-line code. docs/verification.md has the argument.
///
/// Each value that is used more than once, or stored, is a row: a short sum of constants times earlier rows.
/// Each gets a scale σ, such that the squares of value/σ over all live rows never add up to more than those
/// of the inputs did.
class network {
 public:
  constexpr explicit network(const constant_bounds& constants) : constants_(constants) { nodes_.push({}); }

  constexpr int input(double scale) { return nodes_.push({node_kind::read, 0, 0, {}, 0, 0, scale, 0, 0}); }
  constexpr int multiply(int a, const tagged_factor& c) {
    return nodes_.push({node_kind::product, a, 0, c, 0, 0, 0, 0, 0});
  }
  constexpr int add(int a, int b) { return nodes_.push({node_kind::sum, a, b, {}, 0, 0, 0, 0, 0}); }

  /// Makes a row that copies the value, and outlives all others.
  constexpr int output(int a) {
    const int id = multiply(a, {1, 0});
    outputs_.push(id);
    return id;
  }

  /// Returns the error of all the levels together, in units of roundoff and of the weighted norm of the
  /// inputs.
  constexpr double analyse() {
    count_uses();
    for (int id = 1; id < nodes_.size; ++id)
      if (is_row(id) && nodes_.at[id].kind != node_kind::read) add_row(id);
    double error = 0;
    for (int level = 1; level <= levels_; ++level) error += settle(level);
    return error;
  }

  constexpr double scale_of(int id) const { return nodes_.at[id].scale; }

 private:
  struct vertex {
    node_kind kind;
    int left, right;
    tagged_factor constant;
    int uses;  ///< -1 for an output
    int level;
    double scale;
    int last_level;  ///< at which it is used
    int entries;     ///< the latest of its chain in the level under way
  };

  struct entry {
    int source;
    tagged_factor weight;
    int row;
    int earlier;  ///< with the same source
  };

  struct row {
    int node;
    interval entries;
    int roundings;
    int next;  ///< in its level
    double length;
  };

  /// Products are never rows, since a compiler may contract one into each of its users.
  constexpr bool is_row(int id) const {
    const vertex& v = nodes_.at[id];
    return v.uses < 0 || v.kind == node_kind::read || (v.uses > 1 && v.kind == node_kind::sum);
  }

  constexpr void count_uses() {
    for (const int id : outputs_) nodes_.at[id].uses = -1;
    for (int id = nodes_.size - 1; id > 0; --id) {
      const vertex& v = nodes_.at[id];
      if (v.uses == 0 || v.kind == node_kind::read) continue;
      const int times = v.kind == node_kind::product && v.uses > 1 ? v.uses : 1;
      nodes_.at[magnitude(v.left)].uses += times;
      if (v.kind == node_kind::sum) nodes_.at[magnitude(v.right)].uses += 1;
    }
  }

  /// Lists weight·value in terms of rows, and returns the most roundings on the way.
  constexpr int collect(int id, tagged_factor weight, bool is_root) {
    if (id < 0) return collect(-id, {-weight.factor, weight.tag}, is_root);
    const vertex v = nodes_.at[id];
    if (!is_root && is_row(id)) {
      entries_.push({id, weight, rows_.size, 0});
      return 0;
    }
    if (v.kind == node_kind::sum) {
      const int left = collect(v.left, weight, false);
      return 1 + larger(left, collect(v.right, weight, false));
    }
    // Two tags make one that matches no other.
    const int tag = weight.tag != 0 && v.constant.tag != 0 ? -1 - entries_.size : weight.tag + v.constant.tag;
    const int constant_and_product = v.uses < 0 ? 0 : 2;
    return constant_and_product + collect(v.left, {weight.factor * v.constant.factor, tag}, false);
  }

  constexpr void add_row(int id) {
    const int first = entries_.size, roundings = collect(id, {1, 0}, true);
    int level = 1;
    for (int e = first; e < entries_.size; ++e)
      level = larger(level, nodes_.at[entries_.at[e].source].level + 1);
    for (int e = first; e < entries_.size; ++e) {
      int& last_level = nodes_.at[entries_.at[e].source].last_level;
      last_level = larger(last_level, level);
    }
    nodes_.at[id].level = level;
    for (; levels_ < level; ++levels_) first_rows_.push(-1);
    first_rows_.at[level - 1] =
        rows_.push({id, {first, entries_.size}, roundings, first_rows_.at[level - 1], 0});
  }

  /// A row that is used at this level and again later passes through it unchanged.
  constexpr void add_passages(int level) {
    for (int r = first_rows_.at[level - 1]; r >= 0; r = rows_.at[r].next)
      for (int e = rows_.at[r].entries.first; e < rows_.at[r].entries.last; ++e) {
        const int source = entries_.at[e].source;
        if (nodes_.at[source].last_level == level || nodes_.at[source].level == -level) continue;
        nodes_.at[source].level = -level;
        const int first = entries_.push({source, {1, 0}, rows_.size, 0});
        first_rows_.at[level - 1] = rows_.push({source, {first, first + 1}, 0, first_rows_.at[level - 1], 0});
      }
  }

  /// Scales a row's weights by those of its sources, and then to a length of at most 1.
  constexpr void normalise(row& r) {
    entry *const first = entries_.at + r.entries.first, *const last = entries_.at + r.entries.last;
    double square = 0;
    for (entry* e = first; e != last; ++e) {
      e->weight.factor *= nodes_.at[e->source].scale;
      square += e->weight.factor * e->weight.factor;
      for (const entry* other = first; other != e && nodes_.at[e->source].entries != 0; ++other)
        if (other->source == e->source) square += 2 * magnitude(e->weight.factor * other->weight.factor);
      e->earlier = nodes_.at[e->source].entries;
      nodes_.at[e->source].entries = static_cast<int>(e - entries_.at) + 1;
    }
    const bool is_rotation = last - first == 2 && first[0].source != first[1].source &&
                             first[0].weight.tag > 0 && first[1].weight.tag > 0 &&
                             constants_.are_complementary(first[0].weight.tag, first[1].weight.tag);
    r.length = is_rotation ? larger(magnitude(first[0].weight.factor), magnitude(first[1].weight.factor))
                           : square_root(square);
    for (entry* e = first; e != last && r.length > 0; ++e) e->weight.factor /= r.length;
  }

  struct overlap {
    int row, low_tag, high_tag;
    double sum;
  };

  /// Gershgorin's sums for a row of the Gram matrix, and for that of the magnitudes.
  struct gram_sums {
    double of_values;
    double of_magnitudes;
  };

  constexpr gram_sums gram_sums_of(int r) {
    gram_sums sums{1, 1};
    overlaps_.size = 0;
    for (int e = rows_.at[r].entries.first; e < rows_.at[r].entries.last; ++e) {
      const entry& mine = entries_.at[e];
      for (int other = nodes_.at[mine.source].entries; other != 0; other = entries_.at[other - 1].earlier) {
        const entry& theirs = entries_.at[other - 1];
        if (theirs.row == r) continue;
        const overlap term{theirs.row, smaller(mine.weight.tag, theirs.weight.tag),
                           larger(mine.weight.tag, theirs.weight.tag),
                           mine.weight.factor * theirs.weight.factor};
        sums.of_magnitudes += magnitude(term.sum);
        overlap* same = overlaps_.begin();
        while (same != overlaps_.end() &&
               (same->row != term.row || same->low_tag != term.low_tag || same->high_tag != term.high_tag))
          ++same;
        if (same == overlaps_.end())
          overlaps_.push(term);
        else
          same->sum += term.sum;
      }
    }
    for (const overlap& each : overlaps_) sums.of_values += magnitude(each.sum);
    return sums;
  }

  /// Gives the rows of a level their scales, and returns its error.
  constexpr double settle(int level) {
    add_passages(level);
    const int first = first_rows_.at[level - 1];
    for (int r = first; r >= 0; r = rows_.at[r].next) normalise(rows_.at[r]);
    double worst_square = 0;
    for (int r = first; r >= 0; r = rows_.at[r].next) {
      const gram_sums sums = gram_sums_of(r);
      const row& current = rows_.at[r];
      nodes_.at[current.node].scale = current.length * square_root(sums.of_values);
      worst_square =
          larger(worst_square, current.roundings * current.roundings * sums.of_magnitudes / sums.of_values);
    }
    for (int r = first; r >= 0; r = rows_.at[r].next)
      for (int e = rows_.at[r].entries.first; e < rows_.at[r].entries.last; ++e)
        nodes_.at[entries_.at[e].source].entries = 0;
    return square_root(worst_square);
  }

  const constant_bounds& constants_;
  list<vertex> nodes_;
  list<int> outputs_;
  list<entry> entries_;
  list<row> rows_;
  list<int> first_rows_;
  list<overlap> overlaps_;
  int levels_ = 0;
};

}  // namespace cosmith::detail

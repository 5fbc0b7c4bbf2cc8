#pragma once

#include <cosmith/detail/numbers/estimate.hpp>
#include <cosmith/detail/support/containers.hpp>

// Affine arithmetic, worked backwards. Each value is a combination of earlier ones, plus an unknown of its
// own that lies in an interval. To bound one, the values in it are replaced by their definitions, the latest
// first, until only unknowns are left. So whatever cancels on the way costs nothing.

namespace cosmith::detail {

/// Stands for a bound that could not be found. No sum of a few of them overflows.
inline constexpr double no_bound = power_of_two(1000);

/// What one evaluation may spend before it hands on, in steps of Clang's evaluator. That allows a million.
inline constexpr int steps_in_a_slice = 400000;

struct multiple {
  int value;
  i64 times;
};

struct real_range {
  double low;
  double high;

  constexpr double largest_magnitude() const { return larger(-low, high); }
};

/// gain·Σ terms + centre ± radius
struct affine_value {
  interval terms;
  double gain;
  double centre;
  double radius;
  double parts;  ///< the sum of the magnitudes of all those
  double size;   ///< a bound on its own magnitude
  int uses;
};

/// The first values are the inputs.
template <template <class> class List>
class affine_network {
 public:
  constexpr int size() const { return values_.size; }
  constexpr double size_of(int id) const { return values_.at[id].size; }

  constexpr sublist<multiple> terms_of(int id) const {
    return {terms_.at + values_.at[id].terms.first, terms_.at + values_.at[id].terms.last};
  }

  /// Adds gain·(Σ terms + offset + u), for some u in `unknown`. Each number may have been rounded.
  constexpr int add(const sublist<multiple>& terms, double gain, double offset, const real_range& unknown) {
    const int first = terms_.size;
    for (const multiple* term = terms.first; term != terms.last; ++term) {
      if (term->times == 0) continue;
      terms_.push(*term);
      if (++values_.at[term->value].uses > most_uses_) ++most_uses_;
    }
    return values_.push({{first, terms_.size},
                         gain,
                         gain * (offset + (unknown.low + unknown.high) / 2),
                         (gain < 0 ? -gain : gain) * (unknown.high - unknown.low) / 2,
                         0,
                         0,
                         0});
  }

  constexpr void remove_last() {
    for (const multiple& term : terms_of(size() - 1)) --values_.at[term.value].uses;
    --values_.size;
    terms_.size = values_.at[size()].terms.first;
  }

  /// Gives a value its size, by the triangle inequality. Each must be measured, in order, before any bound
  /// on it is asked for.
  constexpr void measure(int id) {
    affine_value& v = values_.at[id];
    double sum = 0;
    for (const multiple *term = terms_.at + v.terms.first, *end = terms_.at + v.terms.last; term != end;
         ++term)
      sum += values_.at[term->value].size * (term->times < 0 ? -1 : 1) * static_cast<double>(term->times);
    v.parts = sum * (v.gain < 0 ? -v.gain : v.gain) + (v.centre < 0 ? -v.centre : v.centre) + v.radius;
    v.size = v.parts;
  }

  constexpr void limit_size(int id, double size) { values_.at[id].size = smaller(values_.at[id].size, size); }

  /// Holds the value less Σ row[i]·input[i], for every input and every row within the errors of that one.
  ///
  /// Rounding a weight by δ moves the result by at most δ times the size of the weight's value. So `rounded`
  /// sums the magnitudes of all that is rounded, and of the partial results.
  constexpr real_range range_of(int value, const estimate* row = nullptr, int inputs = 0) const {
    List<double> weights{};  // GCC takes three times as long through a pointer
    weights.fill_with_zeros(size());
    double centre = 0, radius = 0, rounded = 0;
    for (int i = 0; i < inputs; ++i) {
      const estimate entry = row[i];
      const double amount = entry.value < 0 ? -entry.value : entry.value;
      if (!(amount + entry.error < heaviest)) return {-no_bound, no_bound};
      weights.at[i] = -entry.value;
      radius += 2 * entry.error * values_.at[i].size;  // an `estimate` leaves out the rounding of its error
      rounded += amount * values_.at[i].size + radius;
    }
    weights.at[value] += 1;
    for (int id = larger(value, inputs - 1); id >= 0; --id)
      if (weights.at[id] != 0) {
        const affine_value v = values_.at[id];
        const double weight = weights.at[id], amount = weight < 0 ? -weight : weight, share = weight * v.gain;
        if (amount > heaviest) return {-no_bound, no_bound};
        for (int t = v.terms.first; t != v.terms.last; ++t)
          weights.at[terms_.at[t].value] += share * static_cast<double>(terms_.at[t].times);
        centre += weight * v.centre;
        radius += amount * v.radius;
        rounded += amount * v.parts + (centre < 0 ? -centre : centre) + radius;
      }
    radius += margin_for(rounded);
    return {centre - radius, centre + radius};
  }

  /// The most that `range_of` takes, in steps of Clang's evaluator.
  constexpr int steps_of_range() const { return 12 * size() + 2 * terms_.size; }

 private:
  /// With no weight above this, nothing overflows.
  static constexpr double heaviest = power_of_two(300);

  /// A weight is rounded once for each use of its value, and a term fewer than eight times on its way there.
  /// The factor of two covers products of errors.
  constexpr double margin_for(double rounded) const {
    constexpr int roundings_of_a_term = 8;
    constexpr double more_than_underflows = power_of_two(-700);
    return 2 * (most_uses_ + roundings_of_a_term) * double_roundoff * rounded + more_than_underflows;
  }

  List<affine_value> values_{};
  List<multiple> terms_{};
  int most_uses_ = 0;
};

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/proof/definition_values.hpp>
#include <cosmith/detail/proof/integers/affine_network.hpp>

// How far the scalar program of a `fixed_point` kernel can be from its definition. The constants are the
// integers of its tables, and each rounding is an unknown of up to half a unit.

namespace cosmith::detail {

/// What the proof needs to know of a kernel, but for its blocks.
struct fixed_kernel {
  int inputs;
  int outputs;
  int scratch;
  int sample_bits;
  fixed_format format;
  int output_shift;
};

/// `start`, then `record` each turn, then `check` until it is done. It is a Model for `interpret`.
template <template <class> class List>
class kernel_proof {
 public:
  using value_type = multiple;

  constexpr void start(const fixed_kernel& kernel) {
    kernel_ = kernel;
    for (int i = 0; i < kernel.inputs; ++i) network_.add({}, 1, 0, samples());
    for (int i = 0; i < kernel.inputs; ++i) memory_.push(shifted({i, 1}, -kernel.format.input_shift));
    for (int i = 0; i < kernel.outputs + kernel.scratch; ++i) memory_.push({});
  }

  constexpr turn next() const { return next_; }

  /// The block is that of the `next` turn.
  constexpr void record(const block& b, const std::int32_t* table) {
    rows_ = b.rows;
    const int done = next_.slice * b.trips_in_turn();
    interpret(b, table, *this, done, done + b.trips_in_turn());
    next_ = next_turn(next_, b.band);
  }

  /// Shows that more values fit in their words. The triangle inequality does for most.
  constexpr void check(int steps) {
    // A product of 64 bits is the sum of two halves, which may each be a little larger.
    const double capacity =
        power_of_two(2 * kernel_.sample_bits - 1) * (1 - power_of_two(2 - kernel_.format.fraction_bits));
    constexpr int steps_of_a_value = 24;
    for (; steps > 0 && !is_done(); ++checked_) {
      network_.measure(checked_);
      steps -= steps_of_a_value;
      if (network_.size_of(checked_) < capacity) continue;
      network_.limit_size(checked_, network_.range_of(checked_).largest_magnitude());
      steps -= network_.steps_of_range();
      may_overflow_ = network_.size_of(checked_) >= capacity;
    }
  }

  constexpr bool is_done() const { return checked_ > 0 && (may_overflow_ || checked_ == network_.size()); }

  constexpr int steps_of_row() const { return network_.steps_of_range() + 64 * kernel_.inputs; }

  /// In LSB, for every input; or `no_bound`.
  constexpr double worst_error(const definition_rows& definition, int row) const {
    if (may_overflow_) return no_bound;
    const heap_array<estimate> entries(kernel_.inputs);
    definition.fill(row, entries.at);
    const double unit = power_of_two(-kernel_.output_shift);
    for (estimate* entry = entries.at; entry != entries.at + kernel_.inputs; ++entry)
      *entry = {entry->value * unit, entry->error * unit};
    const real_range error =
        network_.range_of(memory_.at[kernel_.inputs + row].value, entries.at, kernel_.inputs);
    return larger(error.largest_magnitude(), beyond_full_scale(entries.at));
  }

  static constexpr multiple unspecified() { return {}; }

  constexpr void load(const location& where, multiple* to, int /*count*/) {
    if (where.space == space::output) generator_limit_exceeded();
    *to = at(where);
  }

  constexpr void store(const location& where, const multiple* from, int /*count*/) {
    at(where) =
        where.space == space::output ? rounded(*from, power_of_two(-kernel_.format.output_shift)) : *from;
  }

  constexpr void add(multiple* to, const multiple* a, const multiple* b, int /*count*/) {
    const multiple terms[] = {*a, *b};
    *to = {network_.add({terms, terms + 2}, 1, 0, {}), 1};
  }

  constexpr void subtract(multiple* to, const multiple* a, const multiple* b, int count) {
    const multiple negative{b->value, -b->times};
    add(to, a, &negative, count);
  }

  static constexpr void negate(multiple* to, const multiple* a, int /*count*/) {
    *to = {a->value, -a->times};
  }

  constexpr void multiply(multiple* to, const multiple* a, const std::int32_t* c, int /*step*/,
                          int /*count*/) {
    *to = rounded(*a, *c * power_of_two(-kernel_.format.fraction_bits));
  }

 private:
  constexpr real_range samples() const {
    const double full_scale = power_of_two(kernel_.sample_bits - 1);
    return {-full_scale, full_scale - 1};
  }

  constexpr multiple& at(const location& where) {
    const int start = where.space == space::input
                          ? 0
                          : kernel_.inputs + (where.space == space::output ? 0 : kernel_.outputs);
    return memory_.at[start + where.index(rows_)];
  }

  /// a·factor, to the nearest integer.
  constexpr multiple rounded(const multiple& a, double factor) {
    const double half = factor == 0 || a.times == 0 ? 0 : power_of_two(-1) / magnitude(factor);
    return {network_.add({&a, &a + 1}, factor, 0, {-half, half}), 1};
  }

  /// To the right; a negative count shifts to the left.
  constexpr multiple shifted(const multiple& a, int bits) {
    return bits <= 0 ? multiple{a.value, a.times * (i64{1} << -bits)} : rounded(a, power_of_two(-bits));
  }

  /// How far the exact result can lie outside the samples. Saturation adds no error but that.
  constexpr double beyond_full_scale(const estimate* row) const {
    double rising = 0, falling = 0, doubt = 0;
    for (const estimate* entry = row; entry != row + kernel_.inputs; ++entry) {
      (entry->value < 0 ? falling : rising) += entry->value;
      doubt += entry->error;
    }
    const auto [low, high] = samples();
    doubt += (rising - falling) * (kernel_.inputs + 4) * double_roundoff;
    return larger(rising * high + falling * low - high, low - rising * low - falling * high) -
           2 * doubt * low;
  }

  fixed_kernel kernel_{};
  affine_network<List> network_{};
  List<multiple> memory_{};  ///< the input, the output and the scratch
  row_lengths rows_{};
  turn next_{};
  int checked_ = 0;
  bool may_overflow_ = false;
};

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <cosmith/detail/transforms/target.hpp>

namespace cosmith::detail {

/// The square of a linear form hides too much: the power of bin k is that of bin -k, on the test input. So in
/// the field a power is a² + λb², which is right only if a and b are, but for their signs. A root adds μ.
inline constexpr u64 weight_in_power = 0x043f6a8885a308d3, mark_of_root = 0x0319a2e03707344a;

/// Runs programs modulo a prime. It is as hostile as a real call can be: memory starts as junk, unspecified
/// lanes are junk, writing an output destroys the input at the same place, and any stray access is a failure.
class exact_model {
 public:
  using value_type = u64;

  /// `memory` holds the input, the output and the scratch, in that order. Zero in it marks junk, so elements
  /// are kept plus one.
  constexpr exact_model(u64 prime, u64* memory, int inputs, int outputs, int scratch, const row_lengths& rows,
                        const target& call, exponent_state& shifts)
      : prime_(prime),
        memory_(memory),
        sizes_{inputs, outputs, scratch},
        rows_(rows),
        shifts_(shifts),
        may_read_output_(!call.output_is_write_only),
        under_output_(call.input == cut::halves ? inputs / 2 : 0) {}

  constexpr bool stayed_in_bounds() const { return in_bounds_; }

  constexpr u64 unspecified() {
    junk_ = (junk_ * 5 + 1) % prime_;
    return junk_;
  }

  constexpr void load(const location& where, u64* to, int count) {
    const u64* from = locate(where, count);
    if (where.space == space::output && !may_read_output_) in_bounds_ = false;
    if (from != nullptr)
      for (int i = 0; i < count; ++i) to[i] = from[i] != 0 ? from[i] - 1 : unspecified();
  }

  constexpr void store(const location& where, const u64* from, int count) {
    u64* to = locate(where, count);
    in_bounds_ = in_bounds_ && where.space != space::input;
    if (to == nullptr) return;
    for (int i = 0; i < count; ++i) to[i] = from[i] + 1;
    if (where.space == space::output && !rows_.are_apart)
      for (auto i = to - memory_ - sizes_[0] + under_output_, end = i + count; i < end && i < sizes_[0]; ++i)
        memory_[i] = 0;
  }

  constexpr void add(u64* to, const u64* a, const u64* b, int count) const {
    for (int i = 0; i < count; ++i) to[i] = (a[i] + b[i]) % prime_;
  }

  constexpr void subtract(u64* to, const u64* a, const u64* b, int count) const {
    for (int i = 0; i < count; ++i) to[i] = (a[i] + prime_ - b[i]) % prime_;
  }

  constexpr void multiply(u64* to, const u64* a, const u64* factors, int step, int count) const {
    multiply_each_mod(to, a, factors, step, count, prime_);
  }

  constexpr void negate(u64* to, const u64* a, int count) const {
    for (int i = 0; i < count; ++i) to[i] = (prime_ - a[i]) % prime_;
  }

  constexpr void power(u64* to, const u64* a, const u64* b, int count) const {
    const u64 weight = weight_in_power % prime_;
    u64 weighted[max_lanes]{};
    multiply(weighted, b, b, 1, count);
    multiply(weighted, weighted, &weight, 0, count);
    multiply(to, a, a, 1, count);
    add(to, to, weighted, count);
  }

  constexpr void root(u64* to, const u64* a, int count) const {
    for (int i = 0; i < count; ++i) to[i] = (a[i] + mark_of_root) % prime_;
  }

  // Residues have no length, so each shift is some that the instruction allows, and none is zero.
  static constexpr void measure(const u64* /*values*/, int /*count*/) {}

  constexpr void rescale(const scaling& how) {
    const int spare = (how.most_up > 0 ? 1 : -1) * (1 + magnitude(shifts_.exponent) % 3);
    shifts_.rescale(how.filled_bits - spare, how.filled_bits, how.most_up, how.most_down, how.narrowing,
                    how.widening);
  }

  constexpr void shift(u64* values, const scaling& how, int count) {
    times_power_of_two(values, values,
                       (how.most_up > 0 ? shifts_.up : how.widening) - (how.most_down > 0 ? shifts_.down : 0),
                       count);
  }

  constexpr void narrow(u64* to, const u64* a, const scaling& how, int count) {
    times_power_of_two(to, a, -how.narrowing, count);
  }

 private:
  constexpr void times_power_of_two(u64* to, const u64* a, int exponent, int count) {
    if (exponent != last_exponent_[exponent < 0]) powers_[exponent < 0] = power_of_two_mod(exponent, prime_);
    last_exponent_[exponent < 0] = exponent;
    multiply(to, a, &powers_[exponent < 0], 0, count);
  }

  constexpr u64* locate(const location& where, int count) {
    const int index = static_cast<int>(where.space), row_length = row_length_in(rows_, where.space);
    const std::ptrdiff_t address = where.row * row_length + where.column;
    const bool within_its_row = row_length == 0 || (where.column >= 0 && where.column + count <= row_length);
    in_bounds_ = in_bounds_ && within_its_row && where.space != space::table && address >= 0 &&
                 address + count <= sizes_[index];
    if (!in_bounds_) return nullptr;
    return memory_ + (index > 0 ? sizes_[0] : 0) + (index > 1 ? sizes_[1] : 0) + address;
  }

  u64 prime_;
  u64* memory_;
  int sizes_[3]{};
  row_lengths rows_;
  exponent_state& shifts_;
  bool may_read_output_;
  int under_output_;  ///< where the output starts in place: in a stream, at the later half of the frame
  /// The latest power of two of each sign.
  int last_exponent_[2]{};
  u64 powers_[2]{1, 1};
  u64 junk_ = 0x0b7e151628aed2a6;
  bool in_bounds_ = true;
};

}  // namespace cosmith::detail

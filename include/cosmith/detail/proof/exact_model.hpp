#pragma once

#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <cosmith/detail/planner/target.hpp>

namespace cosmith::detail {

/// Runs programs modulo a prime. It is as hostile as a real call can be: memory starts as junk, unspecified
/// lanes are junk, writing an output destroys the input at the same place, and any stray access is a failure.
class exact_model {
 public:
  using value_type = u64;

  /// `memory` holds the input, the output and the scratch, in that order. Zero in it marks junk, so elements
  /// are kept plus one.
  constexpr exact_model(u64 prime, u64* memory, int inputs, int outputs, int scratch, const row_lengths& rows,
                        const target& call)
      : prime_(prime),
        memory_(memory),
        sizes_{inputs, outputs, scratch},
        rows_(rows),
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

 private:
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
  bool may_read_output_;
  int under_output_;  ///< where the output starts in place: in a stream, at the later half of the frame
  u64 junk_ = 0x0b7e151628aed2a6;
  bool in_bounds_ = true;
};

}  // namespace cosmith::detail

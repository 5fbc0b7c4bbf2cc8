#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "program.hpp"

namespace test {

using integers = std::vector<std::int64_t>;

/// The transform is `values` times 2^`exponent`.
struct integer_result {
  integers values;
  int exponent = 0;

  bool operator==(const integer_result&) const = default;
};

/// In LSB.
double worst_error(const integer_result& y, const std::vector<double>& exact);

/// In decibels.
double signal_to_noise(const integer_result& y, const std::vector<double>& exact);

/// What docs/firmware.md promises of `fixed_point`, and of `block_floating_point`.
constexpr double stated_error(int sample_bits) { return sample_bits == 16 ? 2 : 8; }
constexpr double stated_decibels(int sample_bits) { return sample_bits == 16 ? 50 : 135; }

/// Inputs that run side by side, so that decoding an instruction is paid for once.
inline constexpr std::size_t trial_count = 4;
template <class T>
using trials = std::array<T, trial_count>;

/// An integer kernel, generated and run at run time. It throws if a value leaves its word.
class integer_kernel {
 public:
  /// `s` has `fixed_point`, and perhaps `block_floating`. Samples have 16 or 32 bits.
  integer_kernel(const cosmith::detail::spec& s, int sample_bits)
      : p_(cosmith::generator::generate_integer(s, sample_bits)) {}

  /// Makes it the program of that machine.
  void move_to(const cosmith::detail::machine& m);

  trials<integer_result> operator()(const trials<integers>& inputs) const;

 private:
  template <class Word>
  trials<integer_result> in_words(const trials<integers>& inputs) const;

  cosmith::generator::integer_program p_;
};

}  // namespace test

#pragma once

#include <vector>

#include "fast_reference.hpp"
#include "integer_kernel.hpp"

// The kernels and the inputs of the sweep over every integer size. Released bits are recorded for them, so
// they must stay as they are.

namespace test {

inline constexpr int longest_integer_kernel = 2048;

/// Every `fixed_point` kind that takes size n, or n columns; then a few of them with options drawn at random.
std::vector<cosmith::detail::spec> integer_kernels_of_size(int n);

/// The 2-D FFTs with n columns, and a 1-D one with a window or a frame. They have records of their own.
std::vector<cosmith::detail::spec> integer_spectra_of_size(int n);

/// Noise; an impulse; full scale with the signs of a row; and noise whose low bits follow those signs, so
/// that rounding them away does the most harm.
trials<integers> integer_inputs(const cosmith::detail::spec& s, const fast_reference& definition,
                                int sample_bits, unsigned seed);

fast_reference definition_of(const cosmith::detail::spec& s);

}  // namespace test

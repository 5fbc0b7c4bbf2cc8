#pragma once

#include <cosmith/detail/transforms/spec.hpp>
#include <string>
#include <vector>

// The transforms as SciPy's and NumPy's manuals define them, summed term by term in long double. Nothing here
// comes from the library but the names in `spec`.

namespace test {

using cosmith::detail::kind;
using cosmith::detail::spec;
using numbers = std::vector<long double>;

/// The values of a built-in window, from the C library's functions.
numbers reference_window(const cosmith::detail::window_spec& window, int length);

/// `table` is the window if that is the user's.
numbers reference(const spec& s, const numbers& x, const numbers& table = {});

/// Uniform in [-1, 1), and exact in a float.
numbers random_numbers(int count, unsigned seed);

/// The relative RMS error.
double relative_error(const numbers& actual, const numbers& expected);

std::string describe(const spec& s);

}  // namespace test

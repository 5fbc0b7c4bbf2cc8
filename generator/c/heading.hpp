#pragma once

#include <string>
#include <vector>

#include "orders/order.hpp"

// The comment that tells a user what a function does, and how to call it.

namespace cosmith::generator {

using lines = std::vector<std::string>;

/// The map of one size, and how its integers are scaled.
lines result_lines(const order& o, const std::string& exponent = "the return value");

/// Whether the two buffers may be one.
std::string overlap_line(const order& o);

/// All that a function of a library needs said. `work_length` is 0 unless it takes `work`.
lines usage_lines(const orders& sizes, int work_length);

/// An empty line parts two paragraphs.
std::string comment_text(const lines& all);

}  // namespace cosmith::generator

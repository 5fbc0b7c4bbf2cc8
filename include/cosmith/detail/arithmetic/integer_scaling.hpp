#pragma once

#include <cosmith/detail/arithmetic/fixed_format.hpp>
#include <cosmith/detail/planning/in_output.hpp>

namespace cosmith::detail {

/// The map that a kernel's program computes. In integers that differs by a power of two.
constexpr spec as_generated(const spec& s) { return s.fixed_point ? with_unit_gain(s, halvings(s)) : s; }

}  // namespace cosmith::detail

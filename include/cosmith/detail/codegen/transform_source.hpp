#pragma once

#include <cosmith/detail/algorithms/planner.hpp>

namespace cosmith::detail {

/// The Source of a built-in kernel's plan.
template <spec S, target Target>
struct transform_source {
  static constexpr spec computed = S;
  static constexpr detail::target target = Target;

  static constexpr void build(plan& p) { make_plan(p, S, Target); }
};

}  // namespace cosmith::detail

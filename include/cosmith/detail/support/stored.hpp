#pragma once

#include <cosmith/detail/support/platform.hpp>

// Results that the compiler works out once, each in an evaluation of its own: `stored<Make>::get()`.
//
// They are the static variables of a function that is never called. Without optimisation GCC emits any other
// variable whose name holds a user's lambda, even if nothing needs it.

namespace cosmith::detail {

#if !COSMITH_EDG

template <const auto& Value>
struct reference_to {
  static constexpr const auto& get() { return Value; }
};

template <auto Make>
COSMITH_PRIVATE inline auto store_result() {
  static constexpr auto value = Make();
  return reference_to<value>{};
}

template <class T, auto... Arguments>
COSMITH_PRIVATE inline auto store_object() {
  static constexpr T value{Arguments...};
  return reference_to<value>{};
}

template <auto Make>
using stored = decltype(store_result<Make>());

/// For a T that points into itself, and so must be made in its place.
template <class T, auto... Arguments>
using stored_in_place = decltype(store_object<T, Arguments...>());

#else

// EDG's front end takes those for run-time storage. There lists are no longer than they need be, so little is
// emitted anyway.

template <auto Make>
struct stored {
  COSMITH_PRIVATE static constexpr auto value = Make();
  static constexpr const auto& get() { return value; }
};

template <class T, auto... Arguments>
struct stored_in_place {
  static constexpr T value{Arguments...};
  static constexpr const T& get() { return value; }
};

template <auto Make>
constexpr stored<Make> store_result() {
  return {};
}

#endif

}  // namespace cosmith::detail

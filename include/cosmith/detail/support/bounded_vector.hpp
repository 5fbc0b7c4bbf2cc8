#pragma once

#include <cosmith/version.hpp>
#include <cstdlib>

namespace cosmith::detail {

/// Stops a constant evaluation (it is not constexpr) or, in the run-time generator, the process.
[[noreturn]] inline void generator_limit_exceeded() { std::abort(); }

/// A short list that can be the value of a constexpr variable. Both compilers leave its untouched tail
/// unmaterialised, if T is an aggregate without default member initialisers. Elements are reached through
/// `at`: a call costs evaluation steps.
template <class T, int Capacity>
struct bounded_vector {
  T at[unsigned{Capacity}]{};
  int size = 0;

  /// Returns the index of the new element.
  constexpr int push(const T& value) {
    if (size == Capacity) generator_limit_exceeded();
    at[size] = value;
    return size++;
  }

  /// Returns the index of the first element equal to `value`, after appending it if there is none.
  constexpr int intern(const T& value) {
    for (int i = 0; i < size; ++i)
      if (at[i] == value) return i;
    return push(value);
  }

  constexpr T* begin() { return at; }
  constexpr T* end() { return at + size; }
  constexpr const T* begin() const { return at; }
  constexpr const T* end() const { return at + size; }
};

/// A plain array that can be returned, and may be empty.
template <class T, int Size>
struct fixed_array {
  static constexpr int size = Size;
  T at[unsigned{Size > 0 ? Size : 1}];
};

}  // namespace cosmith::detail

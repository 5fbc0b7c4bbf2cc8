#pragma once

#include <cosmith/detail/support/platform.hpp>
#include <cosmith/version.hpp>
#include <cstdlib>
#include <type_traits>
#include <utility>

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

  /// The list must be new.
  constexpr void fill_with_zeros(int count) {
    if (count > Capacity) generator_limit_exceeded();
    size = count;
  }

  constexpr T* begin() { return at; }
  constexpr T* end() { return at + size; }
  constexpr const T* begin() const { return at; }
  constexpr const T* end() const { return at + size; }
};

/// By insertion: each element in turn moves ahead of those that it `overtakes`.
template <class T, int Capacity>
constexpr void sort_by(bounded_vector<T, Capacity>& all, const auto& overtakes) {
  for (int i = 1; i < all.size; ++i)
    for (int j = i; j > 0 && overtakes(all.at[j], all.at[j - 1]); --j) std::swap(all.at[j], all.at[j - 1]);
}

/// A plain array that can be returned, and may be empty.
template <class T, int Size>
struct fixed_array {
  static constexpr int size = Size;
  T at[unsigned{Size > 0 ? Size : 1}];
};

/// To a compiler an array that starts as zeros costs only what is written to it, whereas `new T[n]{}` and
/// copying cost steps for each element. So constant evaluation takes storage in one ample size.
template <class T>
using ample_array = fixed_array<T, 1 << 19>;

/// Not so to EDG's front end, which lays out every element.
inline constexpr bool zeros_are_free = !COSMITH_EDG;

/// The room of a stored list whose length is not known beforehand.
inline constexpr int ample_length = zeros_are_free ? ample_array<int>::size : 1 << 14;

/// Such a list that can be copied from one evaluation to the next.
template <class T>
using ample_list = bounded_vector<T, ample_length>;

template <class T>
concept is_plain_data = std::is_trivially_default_constructible_v<T> && std::is_trivially_copyable_v<T>;

/// Zeroed storage of a size known only during evaluation.
template <class T>
class heap_array {
 public:
  constexpr explicit heap_array(int size) {
    if constexpr (is_plain_data<T> && zeros_are_free) {
      if (std::is_constant_evaluated() && size <= ample_array<T>::size) {
        ample_ = new ample_array<T>{};
        at = ample_->at;
        return;
      }
    }
    at = new T[static_cast<unsigned>(size > 0 ? size : 1)]{};
  }
  heap_array(const heap_array&) = delete;
  heap_array& operator=(const heap_array&) = delete;

  constexpr ~heap_array() {
    if constexpr (is_plain_data<T> && zeros_are_free) {
      if (std::is_constant_evaluated() && ample_ != nullptr) {
        delete ample_;
        return;
      }
    }
    delete[] at;
  }

  T* at = nullptr;

 private:
  ample_array<T>* ample_ = nullptr;
};

/// A list that grows on the heap as its kernel needs. `push` may move the elements. A constexpr variable
/// cannot keep heap memory, so it lends its lists arrays of its own.
template <class T>
class list {
 public:
  constexpr list() = default;
  list(const list&) = delete;
  list& operator=(const list&) = delete;
  constexpr ~list() { delete heap_; }

  /// The list must still be empty.
  template <int Capacity>
  constexpr void live_in(fixed_array<T, Capacity>& storage) {
    at = storage.at;
    capacity_ = Capacity;
  }

  /// Returns the index of the new element. It is copied first, since it may lie in the list that grows.
  constexpr int push(T value) {  // NOLINT(performance-unnecessary-value-param)
    if (size == capacity_) grow();
    at[size] = value;
    return size++;
  }

  /// Returns the index of the first element equal to `value`, after appending it if there is none.
  constexpr int intern(const T& value) {
    for (int i = 0; i < size; ++i)
      if (at[i] == value) return i;
    return push(value);
  }

  /// The list must be new.
  constexpr void fill_with_zeros(int count) {
    heap_ = new heap_array<T>(count);
    at = heap_->at;
    size = capacity_ = count;
  }

  constexpr void assign(const list& other) {
    while (capacity_ < other.size) grow();
    size = other.size;
    for (int i = 0; i < size; ++i) at[i] = other.at[i];
  }

  constexpr void move_to(list& other) {
    other.assign(*this);
    size = 0;
  }

  /// As `assign`, for a list that will not change. Elements that lie in a constexpr variable are not copied.
  constexpr void share(const list& other) {
    if (other.heap_ != nullptr) return assign(other);
    at = other.at;
    size = other.size;
    capacity_ = size;
  }

  constexpr int capacity() const { return capacity_; }

  constexpr T* begin() { return at; }
  constexpr T* end() { return at + size; }
  constexpr const T* begin() const { return at; }
  constexpr const T* end() const { return at + size; }

  T* at = nullptr;
  int size = 0;

 private:
  constexpr void grow() {
    capacity_ = zeros_are_free && std::is_constant_evaluated() ? ample_array<T>::size : 2 * capacity_ + 1;
    if (size == capacity_) generator_limit_exceeded();
    auto* const larger = new heap_array<T>(capacity_);
    for (int i = 0; i < size; ++i) larger->at[i] = at[i];
    delete heap_;
    heap_ = larger;
    at = larger->at;
  }

  heap_array<T>* heap_ = nullptr;
  int capacity_ = 0;
};

/// From `first` up to, and without, `last`.
struct interval {
  int first;
  int last;

  constexpr int size() const { return last - first; }
  constexpr bool operator==(const interval&) const = default;
};

/// Some neighbours in a list that does not grow meanwhile.
template <class T>
struct sublist {
  const T* first;
  const T* last;

  constexpr const T* begin() const { return first; }
  constexpr const T* end() const { return last; }
};

/// The capacity of each of the lists of a plan or of a block.
using room = fixed_array<int, 6>;

/// What a stored T needs for `Build` to fill it.
template <class T, auto Build>
constexpr room room_to_build() {
  if constexpr (zeros_are_free) {
    room ample{};
    for (int& capacity : ample.at) capacity = ample_array<int>::size;
    return ample;
  } else {
    T trial;
    Build(trial);
    return trial.capacities();
  }
}

}  // namespace cosmith::detail

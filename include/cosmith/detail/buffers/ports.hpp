#pragma once

#include <complex>
#include <cosmith/detail/support/platform.hpp>
#include <cstddef>
#include <type_traits>

// A port tells a program where the elements of its input or its output lie.

namespace cosmith::detail {

template <class T>
struct real_part {
  using type = T;
};

template <class T>
struct real_part<std::complex<T>> {
  using type = T;
};

template <class T>
struct real_part<const std::complex<T>> {
  using type = const T;
};

inline namespace COSMITH_ISA {

/// Elements one after another. With two `Parts`, T is a `std::complex` that counts as two reals.
template <class T, int Parts>
struct adjacent {
  using element = T;
  static constexpr int parts = Parts;
  static constexpr bool is_contiguous = true;

  T* data;

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t /*row*/, std::ptrdiff_t i) const { return data + i; }

  /// The same, `count` transforms of `reals` numbers further on.
  COSMITH_INLINE constexpr adjacent skip(std::ptrdiff_t count, int reals) const {
    return {data + count * (reals / Parts)};
  }
};

/// The rows of a block inside an image.
template <class T>
struct in_rows {
  using element = T;
  static constexpr int parts = 1;
  static constexpr bool is_contiguous = true;

  T* data;
  std::ptrdiff_t row_stride;

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return data + row * row_stride + i;
  }
};

/// The same, for a block that is stored on its own.
template <class T, int RowLength>
struct in_adjacent_rows : adjacent<T, 1> {
  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return this->data + row * RowLength + i;
  }

  COSMITH_INLINE constexpr in_adjacent_rows skip(std::ptrdiff_t count, int reals) const {
    return {adjacent<T, 1>::skip(count, reals)};
  }
};

/// Real number `column` of a row. The cast rests on the standard's guarantee that an array of std::complex<T>
/// is one of T, but constant expressions do not allow it.
template <class Port>
COSMITH_INLINE auto* real_at(const Port& port, std::ptrdiff_t row, std::ptrdiff_t column) {
  using real = typename real_part<typename Port::element>::type;
  if constexpr (Port::parts == 1)
    return port.at(row, column);
  else
    return reinterpret_cast<real*>(port.at(row, 0)) + column;
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

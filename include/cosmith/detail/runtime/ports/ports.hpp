#pragma once

#include <cosmith/detail/planner/target.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <cstddef>
#include <type_traits>
#include <utility>

// A port tells a program where the elements of its input or its output lie: element i of a row is `*at(row,
// i)`. `skip(count, reals)` moves it on by `count` transforms of that many real numbers.

namespace cosmith::detail::inline COSMITH_ISA {

/// With two `Parts`, T is a `std::complex` that counts as two reals.
template <class T, int Parts, bool Contiguous>
struct port_traits {
  using element = T;
  static constexpr int parts = Parts;
  static constexpr bool is_contiguous = Contiguous && !std::is_volatile_v<T>;
  static constexpr cut how = cut::none;
};

/// Elements one after another, in rows of `RowLength` if that is not 0.
template <class T, int Parts = 1, int RowLength = 0>
struct adjacent : port_traits<T, Parts, true> {
  static constexpr bool is_packed = true;
  T* data;

  COSMITH_INLINE constexpr explicit adjacent(T* first) : data(first) {}
  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return data + row * RowLength + i;
  }
  COSMITH_INLINE constexpr adjacent skip(std::ptrdiff_t count, int reals) const {
    return adjacent(data + count * (reals / Parts));
  }
};

/// The rows of a block inside an image.
template <class T>
struct in_rows : port_traits<T, 1, true> {
  T* data;
  std::ptrdiff_t row_stride;

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return data + row * row_stride + i;
  }
};

template <class T, int Parts, int RowLength>
struct spaced : port_traits<T, Parts, false> {
  T* data;
  std::ptrdiff_t stride;
  std::ptrdiff_t distance;  ///< from one transform of a batch to the next

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return data + (row * RowLength + i) * stride;
  }
  COSMITH_INLINE constexpr spaced skip(std::ptrdiff_t count, int /*reals*/) const {
    return {{}, data + count * distance, stride, distance};
  }
};

/// A Flat port on an array of arrays. A constant expression may not step from one of those into the next.
template <class Flat, std::size_t Length>
struct nested : Flat {
  static constexpr bool is_contiguous = false;

  typename Flat::element (*arrays)[Length];
  std::ptrdiff_t start;
  std::ptrdiff_t row_step;

  COSMITH_INLINE constexpr auto* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    if (!COSMITH_IS_CONSTANT_EVALUATED()) return this->data + start + row * row_step + i;
    const auto index = static_cast<std::size_t>(start + row * row_step + i);
    return &arrays[index / Length][index % Length];
  }

  constexpr nested skip(std::ptrdiff_t count, int reals) const {
    return {*this, arrays, start + count * (reals / Flat::parts), row_step};
  }
};

/// The port as machine code takes it.
template <class Port>
COSMITH_INLINE constexpr const Port& flat(const Port& port) {
  return port;  // NOLINT(bugprone-return-const-ref-from-parameter): every caller copies it at once
}

template <class Flat, std::size_t Length>
COSMITH_INLINE constexpr const Flat& flat(const nested<Flat, Length>& port) {
  return port;
}

template <class Port>
using flat_port = std::remove_cvref_t<decltype(flat(std::declval<Port>()))>;

/// Two rows, each with a port of its own.
template <class First, class Second, cut How>
struct two_rows {
  static constexpr cut how = How;
  First first;
  Second second;

  COSMITH_INLINE constexpr two_rows skip(std::ptrdiff_t count, int reals) const {
    return {first.skip(count, reals / 2), second.skip(count, reals / 2)};
  }
};

/// An output that receives its results plus what `earlier` holds.
template <class Port, class T>
struct added_to {
  Port sum;
  const T* earlier;
};

/// Scalar samples that a Scaling sees on their way in and out.
template <class Port, class Scaling>
struct scaled_port {
  Port samples;
  Scaling* scaling;
};

/// An input that brings the window with it.
template <class Port, class Real>
struct with_window : Port {
  const Real* given_window;
};

/// The constants of a block, unless the call has brought its own.
template <class Program, int Block, class In>
COSMITH_INLINE constexpr const auto* table_for(const In& in) {
  if constexpr (requires { in.given_window; })
    return in.given_window;
  else
    return Program::template table<Block>;
}

}  // namespace cosmith::detail::inline COSMITH_ISA

#pragma once

#include <concepts>
#include <cosmith/detail/support/platform.hpp>
#include <cstddef>
#include <span>
#include <type_traits>

// A type with `data()` and `size()` may still have gaps between its elements, as a row of a matrix does.

namespace cosmith::detail {

/// As Eigen's types do.
template <class View>
concept tells_its_stride = requires(View& view) {
  { view.innerStride() } -> std::integral;
};

template <class View>
concept spaced_view = tells_its_stride<View> && !requires { requires View::InnerStrideAtCompileTime == 1; };

template <class Reference, class View>
concept element_reference = std::is_lvalue_reference_v<Reference> &&
                            requires(Reference element, View& view) { &element == view.data(); };

inline namespace COSMITH_ISA {

template <class View>
COSMITH_INLINE constexpr std::ptrdiff_t stride_of_view([[maybe_unused]] View& view) {
  if constexpr (spaced_view<View>)
    return static_cast<std::ptrdiff_t>(view.innerStride());
  else
    return 1;
}

/// Whether element i lies at `data() + i·stride_of_view`, as far as the type lets us see.
template <class View>
COSMITH_INLINE constexpr bool is_evenly_spaced([[maybe_unused]] View& view) {
  if constexpr (tells_its_stride<View>) {
    if constexpr (requires { view.outerSize() + view.outerStride() + view.innerSize(); })
      return view.outerSize() <= 1 || view.outerStride() == view.innerStride() * view.innerSize();
  } else if constexpr (std::ranges::contiguous_range<View&>) {
    return true;
  } else if constexpr (requires {
                         requires element_reference<decltype(*view.begin()), View>;
                         view.end();
                       }) {
    for (auto* expected = view.data(); auto& element : view)
      if (&element != expected++) return false;
  } else if constexpr (requires { requires element_reference<decltype(view[view.size()]), View>; }) {
    for (decltype(view.size()) i = 0; i < view.size(); ++i)
      if (&view[i] != view.data() + i) return false;
  }
  return true;
}

/// Whether it is an oblong matrix of that shape that lies column by column, as Eigen's do by default.
template <class View>
COSMITH_INLINE constexpr bool lies_by_columns([[maybe_unused]] View& view, [[maybe_unused]] int rows,
                                              [[maybe_unused]] int columns) {
  if constexpr (requires {
                  view.innerSize() + view.outerSize();
                  requires !View::IsRowMajor;
                })
    return rows != columns && rows > 1 && columns > 1 && view.innerSize() == rows &&
           view.outerSize() == columns;
  else
    return false;
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

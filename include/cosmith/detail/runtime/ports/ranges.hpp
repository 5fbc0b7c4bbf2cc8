#pragma once

#include <cosmith/detail/runtime/ports/arrays.hpp>
#include <cosmith/detail/runtime/ports/strided.hpp>

// Containers and views whose lengths are known only at run time. A type with `data()` and `size()` may still
// have gaps between its elements, as a row of a matrix does.

namespace cosmith::detail::inline COSMITH_ISA {

template <class T>
concept has_data_and_size = requires(T& range) {
  pointer_to(range.data());
  { range.size() } -> std::integral;
};

/// A subrange of a vector, for one, tells where it lies only through its iterators.
template <class T>
concept sized_run = has_data_and_size<T> ||
                    (std::is_class_v<T> && std::ranges::contiguous_range<T&> && std::ranges::sized_range<T&>);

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
    auto* expected = view.data();
    for (auto& element : view)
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

template <sized_run Range>
COSMITH_INLINE constexpr auto* start_of(Range& range) {
  if constexpr (has_data_and_size<Range>)
    return range.data();
  else
    return std::ranges::data(range);
}

template <sized_run Range>
struct form_for<Range> : usual_form<std::remove_pointer_t<decltype(start_of(std::declval<Range&>()))>> {
  static constexpr bool is_checked = true, is_spaced = spaced_view<Range>;

  COSMITH_INLINE static constexpr auto* data(Range& range) { return start_of(range); }
  COSMITH_INLINE static constexpr bool is_adjacent(Range& range) {
    return stride_of_view(range) == 1 && is_evenly_spaced(range);
  }

  template <class Side>
  COSMITH_INLINE static constexpr bool fits(Range& range, std::size_t count, int elements) {
    const auto size = static_cast<std::size_t>(std::ranges::size(range)),
               each = static_cast<std::size_t>(elements);
    if (Side::row_length != 0 &&
        lies_by_columns(range, Side::elements / larger(1, Side::row_length), Side::row_length))
      return false;
    return size % each == 0 && size / each == count && is_evenly_spaced(range);
  }

  template <class Side>
  COSMITH_INLINE static constexpr auto port(Range& range) {
    if constexpr (is_spaced)
      return spaced_port<Side>{
          {{{}, range.data(), stride_of_view(range)}, stride_of_view(range) * Side::elements}};
    else
      return port_on<packed<Side>>{{{}, start_of(range)}};
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA

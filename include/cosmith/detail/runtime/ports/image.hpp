#pragma once

#include <cosmith/detail/runtime/isa/x86.hpp>
#include <cosmith/detail/runtime/ports/ranges.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class T, int Parts>
struct in_rows : places_of<T, Parts, true> {
  T* data;
  std::ptrdiff_t row_stride;

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
#if COSMITH_GUIDE_GCC
    if (!COSMITH_IS_CONSTANT_EVALUATED() && __builtin_constant_p(row))
      return known_row(data, row, row_stride) + i;
#endif
    return data + row * row_stride + i;
  }
};

/// A block inside an image, which is a pointer, an array or a range.
template <class Image>
struct block_in : usual_form<typename form_for<Image>::element> {
  using whole = form_for<Image>;
  static constexpr bool is_checked = whole::is_checked;

  Image& image;
  std::ptrdiff_t stride;

  template <class Side>
  static constexpr fault misuse =
      Side::row_length == 0
          ? fault::strides_misplaced
          : first_of(whole::template misuse<Side>, unless(starts_at_data<Image>, fault::rows_misplaced));

  template <class Side>
  COSMITH_INLINE static constexpr bool fits([[maybe_unused]] const block_in& b, std::size_t /*count*/,
                                            int /*elements*/) {
    if constexpr (is_checked) {
      const std::ptrdiff_t spare = static_cast<std::ptrdiff_t>(std::ranges::size(b.image)) - Side::row_length;
      constexpr int later_rows = Side::elements / Side::row_length - 1;
      return spare >= 0 &&
             (later_rows == 0 || (b.stride >= 0 && b.stride <= spare / larger(1, later_rows))) &&
             whole::is_adjacent(b.image);
    } else {
      return true;
    }
  }

  template <class Side, class Rows = in_rows<typename Side::element, Side::parts>>
  COSMITH_INLINE static constexpr auto port(const block_in& b) {
    if constexpr (requires { whole::port_over(Rows{}, b.image, b.stride); })
      return whole::port_over(Rows{{}, whole::data(b.image), b.stride}, b.image, b.stride);
    else
      return port_on<Rows>{{{}, whole::data(b.image), b.stride}};
  }
};

template <class Image>
COSMITH_INLINE constexpr block_in<Image> rows_of(Image& image, std::ptrdiff_t stride) {
  return {{}, image, stride};
}

}  // namespace cosmith::detail::inline COSMITH_ISA

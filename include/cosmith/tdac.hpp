#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/runtime/calls/seam.hpp>
#include <cosmith/formulas.hpp>
#include <cosmith/kernels.hpp>

// The seams between the frames of `half_mdct`, where time-domain aliasing is made and cancelled.

namespace cosmith {
namespace detail {
inline namespace COSMITH_ISA {

template <class T, i64 Length, auto Window>
constexpr auto rising_half() {
  constexpr request asked = read_request(kind::mdct, false, 1, Length, Window);
  constexpr fault found =
      first_of(asked.fault, unless((std::is_floating_point_v<T> || std::is_same_v<T, exact::number>) &&
                                       window_length(asked.spec) != 0,
                                   fault::not_a_slope));
  if constexpr (found != fault::none) {
    return refuse<found>{}();
  } else {
    const double_double* const precise = window_among<window_length(asked.spec), Window>::type::values();
    std::array<T, std::size_t{Length}> values{};
    int i = 0;
    for (T& value : values) {
      if constexpr (std::is_floating_point_v<T>)
        value = round_to<T>(precise[i]);
      else
        value = window_number(asked.spec, precise, i);
      ++i;
    }
    return values;
  }
}

/// The weight of each sample of a seam in its own result, or in that of its mirror image.
template <spec S, class Window, bool Mirrored>
struct seam_weight {
  constexpr exact::number operator()(int i) const {
    const int lower = smaller(i, S.n - 1 - i);
    if (!Mirrored) return window_number(S, Window::values(), S.n - 1 - lower);
    return window_number(S, Window::values(), lower) * (i == lower ? 1 : -1);
  }
};

template <i64 Length, auto Window>
struct seam_formula {
  static constexpr request asked = read_request(kind::mdct, false, 1, Length, Window);
  static constexpr fault found =
      first_of(asked.fault, unless(window_length(asked.spec) != 0, fault::not_a_slope));

  template <bool Mirrored>
  using weights = matrix_formula<
      diagonal_shape<Length>,
      seam_weight<asked.spec, typename window_among<window_length(asked.spec), Window>::type, Mirrored>>;

  static constexpr auto make() {
    if constexpr (found != fault::none)
      return refuse<found>{};
    else
      return sum_formula<weights<false>,
                         composition<weights<true>, permutation_formula<Length, reversed_index<Length>>>>{};
  }
};

}  // namespace COSMITH_ISA
}  // namespace detail

inline namespace COSMITH_ISA {

/// The rising half of the window of `mdct<L, Window>`, as a `std::array<T, L>`. T may be `exact::number`.
template <class T, std::int64_t L, auto Window>
COSMITH_PRIVATE inline constexpr auto window_values = detail::rising_half<T, L, Window>();

/// The same as for a kernel, for `tdac::fold<L>` or `tdac::unfold<L>` with any slope.
template <std::int64_t L, bool Unfolds>
[[nodiscard]] constexpr std::same_as<bool> auto verify(detail::seam<L, Unfolds> /*seam*/) noexcept {
  return detail::seam<L, Unfolds>::is_exact();
}

namespace tdac {

/// `fold<L>(buf, w)` works in place on the L samples around a seam, with a rising slope of L values. For each
/// pair a = buf[i] and b = buf[j], with j = L-1-i: buf[i] = a·w[j] + b·w[i], and buf[j] = b·w[j] - a·w[i].
template <std::int64_t L>
COSMITH_PRIVATE inline constexpr detail::seam<L, false> fold{};

/// Its transpose: buf[i] = a·w[j] - b·w[i], and buf[j] = a·w[i] + b·w[j].
template <std::int64_t L>
COSMITH_PRIVATE inline constexpr detail::seam<L, true> unfold{};

/// `fold<L>` with the slope of a window, as a formula. Its transpose is `unfold<L>`.
template <std::int64_t L, auto Window>
COSMITH_PRIVATE inline constexpr auto fold_formula = detail::seam_formula<L, Window>::make();

}  // namespace tdac
}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>

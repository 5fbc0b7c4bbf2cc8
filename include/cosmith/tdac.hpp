#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/runtime/calls/seam_jobs.hpp>
#include <cosmith/formulas.hpp>
#include <cosmith/kernels.hpp>

// The seams between the frames of `half_mdct`, where time-domain aliasing is made and cancelled.

namespace cosmith {
namespace detail {
inline namespace COSMITH_ISA {

template <i64 Length, bool Unfolds>
struct seam {
  static constexpr bool has_size = Length >= 2 && Length <= 65536 && Length % 2 == 0;
  static constexpr int length = has_size ? static_cast<int>(Length) : 2;
  static constexpr signature shape{length, length};

  template <class Samples, class Slope>
  static constexpr fault fault_of() {
    using slope = typename call<shape, Slope, Samples>::input;
    const bool is_slope = slope::traits::kind != buffer_kind::none &&
                          slope::traits::kind <= buffer_kind::range && slope::may_hold(length) &&
                          std::is_same_v<typename slope::element, const factor_of<element_of<Samples>>>;
    const fault of_samples = call<shape, Samples, Samples>::single_fault();
    if (!has_size) return fault::slope_size;
    if (of_samples == fault::integer_elements) return fault::slope_elements;
    if (of_samples == fault::input_length) return fault::seam_length;
    return first_of(of_samples, unless(is_slope, fault::slope_elements));
  }

  template <class Samples, class Slope>
  constexpr void operator()(Samples&& samples, Slope&& slope) const noexcept {
    constexpr fault found = fault_of<Samples, Slope>();
    if constexpr (found != fault::none)
      static_cast<void>(refuse<found>{});
    else
      rotate<Samples, Slope>(samples, slope);
  }

  template <class Samples, class Slope>
    requires(call<shape, Slope, Samples>::has_range)
  [[nodiscard]] constexpr bool operator()(Samples&& samples, Slope&& slope) const noexcept {
    constexpr fault found = fault_of<Samples, Slope>();
    if constexpr (found != fault::none) {
      static_cast<void>(refuse<found>{});
    } else {
      using both = call<shape, Slope, Samples>;
      if (!both::fits(slope, samples, 1) || !both::input::is_adjacent(slope)) return false;
      rotate<Samples, Slope>(samples, slope);
    }
    return true;
  }

 private:
  template <class Samples, class Slope>
  COSMITH_INLINE static constexpr void rotate(auto& samples, auto& slope) {
    using both = call<shape, Samples, Samples>;
    auto in = both::input::port(samples);
    launch<seam_job<element_of<Samples>, length, Unfolds>>(
        with_window<decltype(in), element_of<Slope>>{in, data_of(slope)}, both::output::port(samples),
        on_stack{});
  }
};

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
    for (int i = 0; T & value : values) {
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
  constexpr bool has_size = detail::seam<L, Unfolds>::has_size;
  if constexpr (!has_size)
    return detail::refuse<detail::unless(has_size, detail::fault::slope_size)>::passes;
  else
    return detail::is_seam_exact_for<float, L, Unfolds>() &&
           detail::is_seam_exact_for<double, L, Unfolds>() &&
           detail::is_seam_exact_for<long double, L, Unfolds>();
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

#pragma once

#include <cosmith/detail/runtime/calls/invoke.hpp>
#include <cosmith/detail/runtime/calls/unstride.hpp>
#include <cosmith/detail/runtime/jobs/chore_job.hpp>
#include <cosmith/detail/transforms/validate.hpp>

// `tdac::fold` and `tdac::unfold`.

namespace cosmith::detail::inline COSMITH_ISA {

/// Factors, which must lie one after another.
template <class Slope>
struct slope_form : usual_form<typename form_for<Slope>::element, form_for<Slope>::length> {
  using whole = form_for<Slope>;
  static constexpr bool is_checked = whole::is_checked;

  Slope& slope;

  template <class Side>
  COSMITH_INLINE static constexpr bool fits([[maybe_unused]] const slope_form& f,
                                            [[maybe_unused]] std::size_t count,
                                            [[maybe_unused]] int elements) {
    if constexpr (is_checked)
      return whole::template fits<Side>(f.slope, count, elements) && whole::is_adjacent(f.slope);
    else
      return true;
  }

  template <class Side>
  COSMITH_INLINE static constexpr typename Side::element* port(const slope_form& f) {
    return whole::data(f.slope);
  }
};

template <i64 Length, bool Unfolds>
class seam {
  static constexpr bool has_size = slope_fault(Length) == fault::none;
  static constexpr int length = has_size ? static_cast<int>(Length) : 2;
  static constexpr signature shape{length, length};
  static constexpr chore rotation{Unfolds ? chore_kind::unfold : chore_kind::fold, length};

  template <class Samples, class Slope>
  struct work {
    using arguments = detail::arguments<shape, slope_form<Slope>, Samples>;
    using result = void;

    template <class Scratch>
    static constexpr fault misuse() {
      const bool is_slope =
          starts_at_data<Slope> && arguments::input::may_hold(length) &&
          std::is_same_v<const typename form_for<Slope>::element, const factor_of<element_of<Samples>>>;
      const fault of_samples = detail::arguments<shape, Samples, Samples>::misuse();
      if (!has_size) return fault::slope_size;
      if (of_samples == fault::integer_elements) return fault::slope_elements;
      if (of_samples == fault::input_length) return fault::seam_length;
      return first_of(of_samples, unless(is_slope, fault::slope_elements));
    }

    /// A seam is too little work to be worth a copy.
    template <class Real, class Port>
    COSMITH_INLINE constexpr void operator()(const Real* slope, Port samples, on_stack scratch) const {
      if constexpr (strided_port<Port>) {
        using adjacent = stand_in<Port, length>;
        if (adjacent::is_adjacent(samples)) return (*this)(slope, adjacent::in_place(samples), scratch);
      }
      do_chore<rotation, element_of<Samples>>(with_factors<Port, const Real*>{samples, slope}, samples);
    }
  };

 public:
  template <class Samples, class Slope,
            class Work = work<std::remove_reference_t<Samples>, std::remove_reference_t<Slope>>>
  [[nodiscard]] constexpr outcome<Work> operator()(Samples&& samples, Slope&& slope) const noexcept {
    const on_stack scratch;
    return detail::invoke(Work{}, slope_form<std::remove_reference_t<Slope>>{{}, slope}, samples, scratch);
  }

  static constexpr std::same_as<bool> auto is_exact() {
    if constexpr (!has_size)
      return refuse<unless(has_size, fault::slope_size)>::passes;
    else
      return is_exact_chore<rotation>();
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA

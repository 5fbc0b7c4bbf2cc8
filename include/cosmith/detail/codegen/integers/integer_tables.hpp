#pragma once

#include <cosmith/detail/codegen/integers/plain_error.hpp>
#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/codegen/tables/static_tables.hpp>

// The tables of integer kernels, and the scaling that follows from them.

namespace cosmith::detail {

template <class Contents, class Window, class Entry, int FractionBits>
struct fixed_table : table_of<Entry, Contents::size, 32768> {
  static constexpr void fill(Entry* out, int first, int last) {
    for (int i = first; i < last; ++i)
      *out++ =
          static_cast<Entry>(to_fixed(tabulated<real_table<Contents, Window, double>>().at[i], FractionBits));
  }
};

template <class Source, class Window, int Blocks = block_count(plan_of<Source>())>
inline constexpr magnitudes magnitudes_of = magnitudes_of<Source, Window, Blocks - 1>.including(
    block_of<Source, Blocks - 1>(),
    tabulated<real_table<contents_of<Source, Blocks - 1>, Window, double>>().at);

template <class Source, class Window>
inline constexpr magnitudes magnitudes_of<Source, Window, 0>{};

template <class Window, int Size, int Bits>
struct shifted_window : table_of<double_double, Size> {
  static constexpr void fill(double_double* out, int /*first*/, int /*last*/) {
    const double_double* const given = Window::values();
    for (int i = 0; i < Size; ++i) out[i] = {given[i].hi * power_of_two(-Bits), 0};
  }

  static constexpr const double_double* values() { return tabulated<shifted_window>().at; }
};

/// The window that the program of S multiplies by.
template <spec S, class Window>
using integer_window =
    std::conditional_t<window_bits(S) == 0, Window, shifted_window<Window, window_length(S), window_bits(S)>>;

template <spec S, class Window>
inline constexpr double row_sum_of = row_sum_bound(S, Window::values());

/// Every target has the arithmetic of the scalar program, so its bounds serve for all.
template <spec S, class Window>
struct integer_bounds {
  static constexpr spec generated = as_generated(S);
  static constexpr target scalar{};
  static constexpr magnitudes largest =
      magnitudes_of<transform_source<generated, scalar>, integer_window<S, Window>>;
};

template <spec S, class Window, int SampleBits>
constexpr fixed_format format_of() {
  if constexpr (scales_each_pass(S))  // which spares the compiler its bounds
    return format_of_scaled_passes(S);
  else
    return choose_format(S, row_sum_of<S, Window>, integer_bounds<S, Window>::largest, SampleBits);
}

/// S, with the scaling that it needs for samples of that many bits.
template <spec S, class Window, int SampleBits>
inline constexpr spec scaled_for = [] {
  if constexpr (S.fixed_point && !S.block_floating)
    return with_scaling(S, row_sum_of<S, Window>, integer_bounds<S, Window>::largest, SampleBits);
  else
    return S.block_floating ? with_block_scaling(S, SampleBits) : S;
}();

}  // namespace cosmith::detail

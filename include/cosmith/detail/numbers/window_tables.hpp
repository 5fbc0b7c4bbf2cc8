#pragma once

#include <cosmith/detail/numbers/windows.hpp>
#include <cosmith/detail/support/stored.hpp>

// Windows as tables that the compiler computes.

namespace cosmith::detail {

/// The numbers that a plan's window terms stand for.
template <class Window>
concept window_source = requires {
  { Window::values() } -> std::same_as<const double_double*>;
};

struct no_window {
  static constexpr const double_double* values() { return nullptr; }
};

template <window_spec Shape, int Length>
struct symmetric_window {
  static constexpr const double_double* values() { return tabulated<whole>().at; }

 private:
  static constexpr int half = divide_up(Length, 2);

  struct kaiser : table_of<double_double, half / 2 + 1, 128> {
    static constexpr void fill(double_double* out, int first, int last) {
      for (int j = first; j < last; ++j) *out++ = kaiser_kernel(Shape, j, half);
    }
  };

  struct kaiser_sums : table_of<double_double, half + 1> {
    static constexpr void fill(double_double* out, int /*first*/, int /*last*/) {
      if constexpr (Shape.shape == window_shape::kaiser_bessel)
        accumulate_kaiser(tabulated<kaiser>().at, half, out);
    }
  };

  struct rising : table_of<double_double, half, 2048> {
    static constexpr void fill(double_double* out, int first, int last) {
      real_ring ring;
      for (int i = first; i < last; ++i)
        *out++ = rising_value(ring, Shape, i, Length, tabulated<kaiser_sums>().at);
    }
  };

  struct whole : table_of<double_double, Length> {
    static constexpr void fill(double_double* out, int /*first*/, int last) {
      for (int i = 0; i < last; ++i) out[i] = tabulated<rising>().at[i < half ? i : last - 1 - i];
    }
  };
};

template <window_shape Shape, int Length>
struct periodic_window : table_of<double_double, Length, Shape == window_shape::hann ? 4096 : 1024> {
  static constexpr void fill(double_double* out, int first, int last) {
    real_ring ring;
    for (int i = first; i < last; ++i) *out++ = periodic_value(ring, Shape, i, Length);
  }

  static constexpr const double_double* values() { return tabulated<periodic_window>().at; }
};

template <auto Table>
struct table_window : table_of<double_double, (std::extent_v<decltype(Table.values)>)> {
  static constexpr void fill(double_double* out, int /*first*/, int /*last*/) {
    for (const auto value : Table.values) {
      const auto high = static_cast<double>(value);
      *out++ = {high, static_cast<double>(static_cast<long double>(value) - static_cast<long double>(high))};
    }
  }

  static constexpr const double_double* values() { return tabulated<table_window>().at; }
};

/// The Window that the options ask for, of `Length` values.
template <int Length, auto... Options>
struct window_among {
  using type = no_window;
};

template <int Length, auto First, auto... Rest>
struct window_among<Length, First, Rest...> {
  static constexpr auto choose() {
    if constexpr (requires { First.values; })
      return table_window<First>{};
    else if constexpr (requires { First.shape; })
      return std::conditional_t<is_periodic(First.shape), periodic_window<First.shape, Length>,
                                symmetric_window<First, Length>>{};
    else
      return typename window_among<Length, Rest...>::type{};
  }
  using type = decltype(choose());
};

}  // namespace cosmith::detail

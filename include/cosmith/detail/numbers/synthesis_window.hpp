#pragma once

#include <cosmith/detail/numbers/window_tables.hpp>

// The window with which overlap-add undoes a short-time transform: w[n] / Σ w[n + k·hop]² (Griffin and Lim,
// 1984).

namespace cosmith::detail {

/// w[i]·2^-bits. The bits keep the squares of a table in range.
struct analysis_window {
  bool is_flat;  ///< all ones; GCC's sanitizer lets no constant expression compare `values` with null
  const double_double* values;
  int bits;

  constexpr double_double operator[](int i) const {
    return is_flat ? double_double{1, 0} : scaled(values[i]);
  }
  constexpr double_double scaled(const double_double& x) const {
    return {x.hi * power_of_two(-bits), x.lo * power_of_two(-bits)};
  }

  /// Σ w[first + k·period]²
  constexpr double_double energy(int first, int period, int length) const {
    double_double sum{};
    for (int i = first; i < length; i += period) sum = sum + (*this)[i] * (*this)[i];
    return sum;
  }

  constexpr double_double synthesis(int i, const double_double& energy) const {
    return scaled((*this)[i] / energy);
  }
};

constexpr int bits_of(const window_spec& window) {
  constexpr int most = 1000;  // within the exponents of a double
  return window.shape == window_shape::table ? larger(-most, smaller(most, static_cast<int>(window.q))) : 0;
}

/// Whether every sample has enough of the windows' energy: 10^-10 of the most that any has, as in SciPy.
constexpr bool keeps_every_sample(const double_double* energies, int hop) {
  double least = energies->hi, most = least;
  for (const double_double* e = energies; e != energies + hop; ++e)
    if (e->hi < least)
      least = e->hi;
    else if (e->hi > most)
      most = e->hi;
  return least > most / 100000 / 100000;
}

template <window_source Window, int Bits, int Length, int Hop>
class synthesis_window {
  static constexpr int most_terms = 256;  // of one sum, for the compilers' step limits
  static constexpr int period = Hop * divide_up(divide_up(Length, Hop), most_terms);

  static constexpr analysis_window analysis() {
    return {std::is_same_v<Window, no_window>, Window::values(), Bits};
  }

  struct partial_energies : table_of<double_double, period, 8 * most_terms / divide_up(Length, period)> {
    static constexpr void fill(double_double* out, int first, int last) {
      for (int i = first; i < last; ++i) *out++ = analysis().energy(i, period, Length);
    }
  };

  struct energies : table_of<double_double, Hop, 8192> {
    static constexpr void fill(double_double* out, int first, int last) {
      const double_double* const partial = tabulated<partial_energies>().at;
      for (int i = first; i < last; ++i, ++out)
        for (int j = i; j < period; j += Hop) *out = *out + partial[j];
    }
  };

  struct whole : table_of<double_double, Length, 2048> {
    static constexpr void fill(double_double* out, int first, int last) {
      for (int i = first; i < last; ++i) *out++ = analysis().synthesis(i, tabulated<energies>().at[i % Hop]);
    }
  };

 public:
  static constexpr bool exists() { return keeps_every_sample(tabulated<energies>().at, Hop); }
  static constexpr const double_double* values() { return tabulated<whole>().at; }
};

constexpr double peak_of(const double_double* values, int length) {
  double peak = 0;
  for (int i = 0; i < length; ++i) peak = larger(peak, magnitude(values[i].hi));
  return peak;
}

}  // namespace cosmith::detail

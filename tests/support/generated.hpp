#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cosmith/detail/planner/machines.hpp>
#include <functional>
#include <limits>
#include <program.hpp>

#include "reference.hpp"

namespace test {

using cosmith::detail::target;

using cosmith::detail::machine_with;

inline constexpr target avx2_floats{machine_with(8, 4, 16)}, avx512_floats{machine_with(16, 4, 32)};

constexpr target target_with(const cosmith::detail::vector_unit& unit, int size) {
  return {machine_of(unit, size, cosmith::detail::max_lanes, false)};
}

namespace units = cosmith::detail::units;

/// Scalar; then `double` and `float` in each row of the table of machines. 32-bit NEON has the shape of SSE2.
inline constexpr target every_width[] = {{},
                                         target_with(units::simd128, 8),
                                         target_with(units::simd128, 4),
                                         target_with(units::avx2, 8),
                                         avx2_floats,
                                         target_with(units::avx512, 8),
                                         avx512_floats,
                                         target_with(units::neon64, 8),
                                         target_with(units::neon64, 4),
                                         target_with(units::helium, 4),
                                         target_with(units::rvv(256), 8),
                                         target_with(units::rvv(256), 4),
                                         target_with(units::rvv(512), 4)};

/// For sweeps that would take too long with every width at every size.
constexpr target width_in_turn(int turn) { return every_width[turn % std::ssize(every_width)]; }

/// Runs a program that was generated at run time, with each operation rounded to Real.
template <class Real>
class interpreted {
 public:
  using value_type = Real;
  using location = cosmith::detail::location;

  interpreted(const cosmith::generator::program& p,
              const std::vector<std::vector<cosmith::detail::double_double>>& tables)
      : p_(p) {
    for (const auto& table : tables) {
      auto& rounded = tables_.emplace_back();
      for (const auto& x : table) rounded.push_back(cosmith::detail::round_to<Real>(x));
    }
  }

  /// `x` may hold the inputs of several transforms.
  numbers operator()(const numbers& x) {
    const int inputs = p_.plan->inputs(), outputs = p_.plan->outputs();
    std::vector<Real> in(x.begin(), x.end()), out(static_cast<std::size_t>(std::ssize(x) / inputs * outputs));
    std::vector<Real> scratch(static_cast<std::size_t>(p_.scratch));
    for (std::ptrdiff_t i = 0; i < std::ssize(x) / inputs; ++i) {
      memory_ = {in.data() + i * inputs, out.data() + i * outputs, scratch.data()};
      interpret(p_, tables_, *this);
    }
    return {out.begin(), out.end()};
  }

  static Real unspecified() { return std::numeric_limits<Real>::quiet_NaN(); }
  void load(const location& where, Real* to, int count) { std::copy_n(at(where), count, to); }
  void store(const location& where, const Real* from, int count) { std::copy_n(from, count, at(where)); }
  static void negate(Real* to, const Real* a, int count) { std::transform(a, a + count, to, std::negate{}); }

  static void add(Real* to, const Real* a, const Real* b, int count) {
    std::transform(a, a + count, b, to, std::plus{});
  }

  static void subtract(Real* to, const Real* a, const Real* b, int count) {
    std::transform(a, a + count, b, to, std::minus{});
  }

  static void multiply(Real* to, const Real* a, const Real* factors, int step, int count) {
    for (int i = 0; i < count; ++i, factors += step) to[i] = a[i] * *factors;
  }

  static void power(Real* to, const Real* a, const Real* b, int count) {
    std::transform(a, a + count, b, to, [](Real re, Real im) { return re * re + im * im; });
  }

  static void root(Real* to, const Real* a, int count) {
    std::transform(a, a + count, to, [](Real square) { return std::sqrt(square); });
  }

 private:
  Real* at(const location& where) const {
    return memory_[static_cast<std::size_t>(where.space)] + where.index(p_.plan->layout.rows);
  }

  const cosmith::generator::program& p_;
  std::vector<std::vector<Real>> tables_;
  std::array<Real*, 3> memory_{};
};

}  // namespace test

#pragma once

#include <array>
#include <cosmith/detail/formulas/numeric.hpp>

// The factors that bring the rows of one formula to those of another: exactly, or as close as they can.

namespace cosmith::detail {

/// The response to one vector of noise.
template <class F, int Seed>
constexpr auto respond_to_noise() {
  const heap_array<estimate> x(F::columns);
  for (int i = 0; i < F::columns; ++i)
    x.at[i].value =
        static_cast<double>(static_cast<i64>(scrambled_bits(static_cast<u64>(i + 1) << 8 | Seed))) *
        power_of_two(-63);
  fixed_array<estimate, F::rows> y{};
  F::apply(estimates, x.at, y.at);
  return y;
}

template <class F, int Seed>
constexpr const auto& noise_response() {
  return stored<respond_to_noise<F, Seed>>::get();
}

/// The d of A = diag(d)·B, by least squares over three vectors, so that no small response spoils it. A row
/// that is zero in both has 1. A factor of 0 means that cancellation has left no answer.
template <class A, class B>
constexpr std::array<double, std::size_t{A::rows}> row_factors() {
  const estimate* const a[] = {noise_response<A, 0>().at, noise_response<A, 1>().at,
                               noise_response<A, 2>().at};
  const estimate* const b[] = {noise_response<B, 0>().at, noise_response<B, 1>().at,
                               noise_response<B, 2>().at};
  using field = joint_field<A, B, 0>;
  const u64* const exact = response<B, field>();
  constexpr double accepted_share = power_of_two(-20);
  std::array<double, std::size_t{A::rows}> factors{};
  int row = 0;
  for (double& factor : factors) {
    estimate cross{}, energy{};
    for (int i = 0; i < 3; ++i) {
      cross = cross + a[i][row] * b[i][row];
      energy = energy + b[i][row] * b[i][row];
    }
    if (exact[row * field::parts] == 0 && exact[(row + 1) * field::parts - 1] == 0)
      factor = 1;
    else if (cross.error < accepted_share * magnitude(cross.value) &&
             energy.error < accepted_share * energy.value)
      factor = cross.value / energy.value;
    ++row;
  }
  return factors;
}

template <class A, class B>
inline constexpr bool has_known_factors = [] {
  for (const double factor : stored<row_factors<A, B>>::get())
    if (factor == 0) return false;
  return true;
}();

/// Of one row: a factor d (0 if there is none), and the most by which an entry of A can differ from d times
/// that of B.
struct row_fit {
  double factor;
  double misfit;
};

/// Finds the d with the least misfit by Remez's exchange. |a - d·b| rises with d for one of two entries and
/// falls for the other, and d is where they meet. The worst entry there takes the place of one of them.
class row_fitter {
 public:
  constexpr row_fitter(const estimate* a, const estimate* b, int count) : a_(a), b_(b), count_(count) {}

  constexpr row_fit fit() const {
    int largest = 0;
    for (int j = 0; j < count_; ++j)
      if (magnitude(b_[j].value) - b_[j].error > magnitude(b_[largest].value) - b_[largest].error)
        largest = j;
    if (!has_slope(largest)) return {1, misfit(1)};
    // It takes a few exchanges. The limit is for ties that rounding has blurred.
    constexpr int most_exchanges = 16;
    int rising = largest, falling = largest;
    double factor = 0;
    for (int exchange = 0; exchange < most_exchanges; ++exchange) {
      factor = (sign_of(rising) * a_[rising].value + sign_of(falling) * a_[falling].value) /
               (magnitude(b_[rising].value) + magnitude(b_[falling].value));
      const int worst = worst_entry(factor, rising);
      if (worst == rising || worst == falling) break;
      (excess(worst, factor) > 0 ? rising : falling) = worst;
    }
    const bool is_zero = magnitude(factor * b_[largest].value) <= a_[largest].error;
    return {is_zero ? 0 : factor, misfit(factor)};
  }

 private:
  constexpr bool has_slope(int j) const { return magnitude(b_[j].value) > 2 * b_[j].error; }
  constexpr double sign_of(int j) const { return b_[j].value < 0 ? -1 : 1; }

  /// It rises with the factor.
  constexpr double excess(int j, double factor) const {
    return sign_of(j) * (factor * b_[j].value - a_[j].value);
  }

  constexpr int worst_entry(double factor, int worst) const {
    double most = magnitude(excess(worst, factor));
    for (int j = 0; j < count_; ++j)
      if (const double gap = factor * b_[j].value - a_[j].value;
          (gap > most || -gap > most) && has_slope(j)) {
        most = magnitude(gap);
        worst = j;
      }
    return worst;
  }

  constexpr double misfit(double factor) const {
    double most = 0;
    for (int j = 0; j < count_; ++j) {
      const estimate gap = a_[j] + estimate{-factor, 0} * b_[j];
      most = larger(most, magnitude(gap.value) + gap.error);
    }
    return most;
  }

  const estimate* a_;
  const estimate* b_;
  int count_;
};

template <class A, class B>
struct row_fits : table_of<row_fit, A::rows,
                           static_cast<int>(larger<i64>(
                               1, 8192 / (A::operations + B::operations + A::rows + 4 * A::columns)))> {
  static constexpr void fill(row_fit* out, int first, int last) {
    const heap_array<estimate> a(A::columns), b(A::columns);
    for (int row = first; row < last; ++row) {
      column_of<typename A::transposed>(row, a.at);
      column_of<typename B::transposed>(row, b.at);
      *out++ = row_fitter(a.at, b.at, A::columns).fit();
    }
  }
};

/// The factors that fit best, and the least tolerance that they meet.
template <int Rows>
struct fitted_rows {
  std::array<double, std::size_t{Rows}> factors;
  double tolerance;
  bool exists;
};

template <class A, class B>
constexpr bool has_exact_factors() {
  if constexpr (has_parallel_rows<A, B>())
    return has_known_factors<A, B>;
  else
    return false;
}

template <class A, class B>
constexpr fitted_rows<A::rows> fit_rows() {
  if constexpr (has_exact_factors<A, B>()) {
    return {stored<row_factors<A, B>>::get(), 0, true};
  } else {
    fitted_rows<A::rows> all{{}, power_of_two(-1022), true};
    double* factor = all.factors.data();
    for (const row_fit& row : tabulated<row_fits<A, B>>().at) {
      *factor++ = row.factor;
      all.tolerance = larger(all.tolerance, row.misfit);
      if (row.factor == 0) all.exists = false;
    }
    return all;
  }
}

}  // namespace cosmith::detail

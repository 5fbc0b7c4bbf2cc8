#pragma once

#include <cosmith/detail/formulas/numeric.hpp>

// The factors that bring the rows of one formula closest to those of another.

namespace cosmith::detail {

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

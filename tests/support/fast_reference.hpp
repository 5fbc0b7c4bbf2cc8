#pragma once

#include <complex>
#include <cosmith/detail/transforms/definition.hpp>
#include <vector>

namespace test {

/// A kernel's definition in `double`, by one of FFTW's complex transforms. It serves where `reference` would
/// take hours.
class fast_reference {
 public:
  /// `window` has its values, if there is one.
  fast_reference(const cosmith::detail::spec& s, std::vector<double> window);

  std::vector<double> operator()(const std::vector<double>& x) const;

  /// A row of the matrix.
  std::vector<double> row(int index) const;

 private:
  std::vector<double> along_line(const cosmith::detail::spec& line, const double* x) const;
  std::vector<double> along_each_row(const std::vector<double>& x) const;
  std::vector<double> down_each_column(std::vector<double> x) const;
  std::vector<double> row_of_line(const cosmith::detail::spec& line, int index, bool in_sines) const;
  double weight(const cosmith::detail::matrix_side& side, int i) const;

  cosmith::detail::spec s_;
  std::vector<double> window_;
};

}  // namespace test

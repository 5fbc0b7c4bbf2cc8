#include "fast_reference.hpp"

#include <fftw3.h>

#include <cmath>
#include <map>
#include <memory>
#include <numbers>

namespace test {
namespace {

using namespace cosmith::detail;
using complex = std::complex<double>;
using std::size_t;

/// The DFT of one period, and the roots of unity that shift its indices.
class period_transform {
 public:
  explicit period_transform(int q) : q_(q), data_(static_cast<size_t>(q / 2)) {
    for (int angle = 0; angle < 2 * q; ++angle)
      units_.push_back(std::polar(1.0, -std::numbers::pi * angle / q));
    auto* const place = reinterpret_cast<fftw_complex*>(data_.data());
    plan_.reset(fftw_plan_dft_1d(q / 2, place, place, FFTW_FORWARD, FFTW_ESTIMATE));
  }

  /// e^(-iπ·angle/q)
  complex unit(int angle) const { return units_[static_cast<size_t>((angle + 2 * q_) % (2 * q_))]; }
  complex& at(int index) { return data_[static_cast<size_t>(index % (q_ / 2))]; }
  void clear() { std::ranges::fill(data_, 0); }
  void run() { fftw_execute(plan_.get()); }

 private:
  int q_;
  std::vector<complex> data_;
  std::vector<complex> units_;
  std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)> plan_{nullptr, fftw_destroy_plan};
};

/// Kernels of one size share a few periods, so the latest are kept.
period_transform& transform_for(int q) {
  constexpr size_t most_kept = 80;
  static std::map<int, period_transform> kept;
  if (kept.size() >= most_kept && !kept.contains(q)) kept.clear();
  return kept.try_emplace(q, q).first->second;
}

double root_of(const surd& x) { return std::sqrt(static_cast<double>(x.p) / static_cast<double>(x.q)); }

double gain_of(const spec& s) {
  return root_of(define(s).gain) * static_cast<double>(s.scale_numerator) /
         static_cast<double>(s.scale_denominator);
}

}  // namespace

fast_reference::fast_reference(const spec& s, std::vector<double> window)
    : s_(s), window_(std::move(window)) {}

double fast_reference::weight(const matrix_side& side, int i) const {
  double product = side.windowed ? window_[static_cast<size_t>(i)] : 1;
  if (i == 0) product *= root_of(side.first);
  if (i == side.count - 1) product *= root_of(side.last);
  return product;
}

/// The angle (2n + a)(2k + b) is 4nk, which the DFT supplies, plus 2nb before it and a(2k + b) after it.
std::vector<double> fast_reference::along_line(const spec& line, const double* x) const {
  const definition d = define(line);
  period_transform& dft = transform_for(d.q);
  dft.clear();
  for (int i = 0; i < d.in.count * d.in.parts; ++i) {
    const int n = i / d.in.parts;
    dft.at(n) += x[i] * weight(d.in, n) * dft.unit(2 * n * d.k_shift - i % d.in.parts * d.quarter);
  }
  dft.run();
  const double gain = gain_of(line);
  std::vector<double> y(static_cast<size_t>(output_reals(line)));
  for (int i = 0; double& value : y) {
    const int k = i / d.out.parts;
    const complex w = dft.unit(d.n_shift * (2 * k + d.k_shift) + d.angle_shift(i % d.out.parts, 0));
    value = (dft.at(k).real() * w.real() - dft.at(k).imag() * w.imag()) * weight(d.out, k) * gain;
    ++i;
  }
  return y;
}

std::vector<double> fast_reference::along_each_row(const std::vector<double>& x) const {
  std::vector<double> y;
  for (int r = 0; r < s_.rows; ++r)
    for (const double value : along_line(along_rows(s_), x.data() + r * input_row(s_))) y.push_back(value);
  return y;
}

std::vector<double> fast_reference::down_each_column(std::vector<double> x) const {
  const auto parts = static_cast<size_t>(row_of(s_.kind).spectrum.parts),
             row = x.size() / static_cast<size_t>(s_.rows);
  std::vector<double> column(parts * static_cast<size_t>(s_.rows));
  for (size_t first = 0; first < row; first += parts) {
    const auto element = [&](size_t i) -> double& { return x[first + i / parts * row + i % parts]; };
    for (size_t i = 0; i < column.size(); ++i) column[i] = element(i);
    for (size_t i = 0; const double value : along_line(down_columns(s_), column.data())) element(i++) = value;
  }
  return x;
}

std::vector<double> fast_reference::operator()(const std::vector<double>& x) const {
  if (!is_block(s_)) return along_line(s_, x.data());
  return s_.inverse ? along_each_row(down_each_column(x)) : down_each_column(along_each_row(x));
}

std::vector<double> fast_reference::row_of_line(const spec& line, int index, bool in_sines) const {
  const definition d = define(line);
  const period_transform& dft = transform_for(d.q);
  const int k = index / d.out.parts;
  const double gain = gain_of(line) * weight(d.out, k);
  std::vector<double> entries;
  for (int n = 0; n < d.in.count; ++n)
    for (int part = 0; part < d.in.parts; ++part) {
      const int angle = (2 * n + d.n_shift) * (2 * k + d.k_shift) + d.angle_shift(index % d.out.parts, part) -
                        (in_sines ? d.q / 2 : 0);
      entries.push_back(dft.unit(angle).real() * weight(d.in, n) * gain);
    }
  return entries;
}

std::vector<double> fast_reference::row(int index) const {
  if (!is_block(s_)) return row_of_line(s_, index, false);
  const int column = index % output_row(s_);
  const std::size_t parts = is_fourier(s_) ? 2 : 1;
  const auto across = row_of_line(along_rows(s_), column, false),
             across_sines = row_of_line(along_rows(s_), column, true);
  const int in_column = index / output_row(s_) * static_cast<int>(parts);
  const auto down = row_of_line(down_columns(s_), in_column, false),
             down_sines = row_of_line(down_columns(s_), in_column, true);
  std::vector<double> entries;
  // In an FFT the angles of the two axes add up.
  for (size_t r = 0; r < down.size(); r += parts)
    for (size_t i = 0; i < across.size(); ++i)
      entries.push_back(down[r] * across[i] - (is_fourier(s_) ? down_sines[r] * across_sines[i] : 0));
  return entries;
}

}  // namespace test

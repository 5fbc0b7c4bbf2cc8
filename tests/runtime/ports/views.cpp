// Buffers that only look like a plain run of elements, and plain runs that do not look it.

#include <Eigen/Core>

#include "support/kernel_checks.hpp"

namespace cs = cosmith;
using test::numbers;

namespace {

template <class Range>
numbers values_of(const Range& range) {
  numbers values;
  for (const auto x : range) values.push_back(static_cast<long double>(x));
  return values;
}

template <class Kernel>
bool transforms(Kernel /*k*/, const numbers& in, const numbers& out) {
  return test::relative_error(out, test::reference(test::spec_of<Kernel>, in)) < test::error_limit<float>;
}

/// It has `data()` and `size()`, and only its subscript shows the gaps.
struct every_other {
  float* data() const { return first; }
  static std::size_t size() { return 4; }
  float& operator[](std::size_t i) const { return first[2 * i]; }

  float* first;
};

}  // namespace

TEST_CASE("a row of an Eigen matrix is read and written as a row") {
  const Eigen::MatrixXf in = Eigen::VectorXf::LinSpaced(16, 1, 2).array().square().reshaped(4, 4);
  Eigen::MatrixXf out = Eigen::MatrixXf::Zero(4, 4);
  REQUIRE(cs::dct2<4>(in.row(1), out.row(0)));
  CHECK(transforms(cs::dct2<4>, values_of(in.row(1)), values_of(out.row(0))));
  CHECK(out.bottomRows(3).isZero(0));

  Eigen::VectorXf vector(4);
  REQUIRE(cs::dct2<4>(in.col(2), vector));
  CHECK(transforms(cs::dct2<4>, values_of(in.col(2)), values_of(vector)));
}

TEST_CASE("a view with other gaps is refused, and nothing is written") {
  Eigen::MatrixXf matrix = Eigen::MatrixXf::Ones(4, 4);
  CHECK_FALSE(cs::dct2<4>(matrix.col(3), matrix.topLeftCorner(2, 2)));
  CHECK_FALSE(cs::dct2<4>(matrix.col(3), every_other{matrix.data()}));
  CHECK(matrix.isOnes(0));
}

TEST_CASE("an oblong block that is stored by columns is refused") {
  Eigen::MatrixXf by_columns = Eigen::MatrixXf::Ones(2, 4);
  CHECK_FALSE(cs::dct2_2d<2, 4>(by_columns, by_columns));
  Eigen::Matrix<float, 2, 4, Eigen::RowMajor> by_rows = by_columns;
  CHECK(cs::dct2_2d<2, 4>(by_rows, by_rows));
  CHECK(by_rows(0, 0) == 8);
}

TEST_CASE("volatile samples are transformed") {
  volatile float samples[8] = {1, 2, 4, 3, -5, 0, 7, 1};
  const numbers in{1, 2, 4, 3, -5, 0, 7, 1};
  cs::dct4<8>(samples, samples);
  numbers out;
  for (const float x : samples) out.push_back(static_cast<long double>(x));
  CHECK(transforms(cs::dct4<8>, in, out));
}

TEST_CASE("pairs of floats are complex numbers") {
  float pairs[4][2] = {{1, 2}, {4, 3}, {-5, 0}, {7, 1}};
  cs::fft<4>(+pairs, +pairs);
  numbers out;
  for (const auto& pair : pairs) std::ranges::copy(values_of(pair), std::back_inserter(out));
  CHECK(transforms(cs::fft<4>, {1, 2, 4, 3, -5, 0, 7, 1}, out));
}

TEST_CASE("an array of arrays is a block, in a constant expression too") {
  constexpr auto corners = [] {
    float block[4][4]{};
    for (auto& row : block) std::ranges::fill(row, 1.0F);
    cs::dct2_2d<4, 4>(block, block);
    return std::array{block[0][0], block[3][3]};
  }();
  STATIC_REQUIRE(corners == std::array{16.0F, 0.0F});
}

TEST_CASE("one vector may serve unequal sides") {
  std::vector<float> both{1, 2, 4, 3, -5, 0, 7, 1, 99, 99};
  REQUIRE(cs::rfft<8>(both, both));
  CHECK(transforms(cs::rfft<8>, {1, 2, 4, 3, -5, 0, 7, 1}, values_of(both)));
}

TEST_CASE("a compiled complex formula takes complex elements as its kernel does") {
  using complex = std::complex<float>;
  std::array<complex, 8> x{complex(0), complex(1), complex(0), complex(0), 9, 9, 9, 9};
  cs::compile(cs::fft<4>)(x.data(), x.data());
  CHECK(x == std::array<complex, 8>{complex(1), complex(0, -1), complex(-1), complex(0, 1), 9, 9, 9, 9});

  x = {complex(0), complex(1), complex(0), complex(0), 9, 9, 9, 9};
  cs::compile(cs::fft<4> * cs::diagonal<8>([](int i) { return i / 2 + 1; }))(x.data(), x.data());
  CHECK(x == std::array<complex, 8>{complex(2), complex(0, -2), complex(-2), complex(0, 2), 9, 9, 9, 9});

  std::array<complex, 2> pair{complex(1, 2), complex(3, 5)};
  cs::compile(cs::matrix<2, 2>([](int row, int column) { return row + column; }))(pair.data(), pair.data());
  CHECK(pair == std::array{complex(3, 5), complex(7, 12)});
}

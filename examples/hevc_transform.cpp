// HEVC's 8 × 8 transform for 8-bit video, with the matrix of ITU-T H.265 and the shifts of its reference
// encoder. The compiler proves,
// for every block, that it fits in 16 bits, and how far it is from the DCT.
//
// Compile with -DFIRST_SHIFT=1 to see an overflow refused, with its line and the range of its value. A
// shift of 3 fits, but is too far from the DCT.

#include <array>
#include <cosmith/cosmith.hpp>
#include <cstdint>
#include <cstdio>

#ifndef FIRST_SHIFT
#define FIRST_SHIFT 2  // log₂ 8 + the bit depth - 9
#endif

namespace cs = cosmith;

namespace {

/// About 64·√2·cos(π(2n + 1)k/16), and 64 for k = 0.
constexpr int entry(int k, int n) {
  constexpr int quarter_wave[] = {64, 89, 83, 75, 64, 50, 36, 18};
  const int turn = (2 * n + 1) * k % 32, angle = turn > 16 ? 32 - turn : turn;
  return angle < 8 ? quarter_wave[angle] : -quarter_wave[16 - angle];
}

template <class T>
constexpr T rounded(T sum, int shift) {
  return (sum + (1 << (shift - 1))) >> shift;
}

/// Transforms each row, and writes it as a column. Even outputs take the sums of mirrored samples, and odd
/// ones their differences.
template <class T>
constexpr void forward_pass(const T* x, T* y, int shift) {
  for (int row = 0; row < 8; ++row, x += 8) {
    T halves[2][4];
    for (int n = 0; n < 4; ++n) {
      halves[0][n] = x[n] + x[7 - n];
      halves[1][n] = x[n] - x[7 - n];
    }
    for (int k = 0; k < 8; ++k) {
      T sum = 0;
      for (int n = 0; n < 4; ++n) sum += entry(k, n) * halves[k % 2][n];
      y[8 * k + row] = cs::narrow<std::int16_t>(rounded(sum, shift));
    }
  }
}

/// The code that ships, with `std::int32_t` for T.
template <class T>
constexpr void forward(const T* residual, T* coefficients) {
  constexpr int second_shift = 9;  // log₂ 8 + 6
  T between[64];
  forward_pass(residual, between, FIRST_SHIFT);
  forward_pass(between, coefficients, second_shift);
}

// A residual is the difference of two samples.
constexpr auto hevc =
    cs::traced_integers<64, 64, std::int32_t, -255, 255>([](const auto* x, auto* y) { forward(x, y); });
static_assert(cs::require_no_overflow(hevc));

// Each pass has a gain of 64·√8, and the shifts take away 2^11.
constexpr double from_dct = cs::worst_error(hevc, cs::dct2_2d<8, 8, cs::norm::ortho, cs::scale<16>>);
static_assert(from_dct < 764);

constexpr auto matrix = cs::matrix<8, 8>([](int k, int n) { return entry(k, n); });
constexpr double from_matrix = cs::worst_error(hevc, cs::scaled<1, 2048>(cs::kron(matrix, matrix)));
static_assert(from_matrix < 1.001);

}  // namespace

int main() {
  const cs::integer_range dc = cs::output_range(hevc, 0);
  std::printf("Nothing leaves 16 bits between the passes, or after them. DC lies from %lld to %lld.\n",
              static_cast<long long>(dc.low), static_cast<long long>(dc.high));
  std::printf("No coefficient is more than %.2f from 16 times the orthonormal DCT.\n", from_dct);
  std::printf("The shifts account for at most %.2f of that, and the integer matrix for the rest.\n",
              from_matrix);

  std::array<std::int32_t, 64> brightest{}, coefficients{};
  brightest.fill(255);
  forward(brightest.data(), coefficients.data());
  std::printf("The brightest block has a DC of %d.\n", coefficients[0]);
}

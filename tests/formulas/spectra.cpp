#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

namespace {

using namespace cosmith;

static_assert(equal(fft_2d<4, 6>, complex_kron(fft<4>, fft<6>)));
static_assert(!equal(fft_2d<4, 6>, complex_kron(fft<6>, fft<4>)) && !equal(fft_2d<4, 6>, fft<24>));
static_assert(equal(irfft_2d<3, 5> * rfft_2d<3, 5>, identity<15>));
static_assert(equal(rfft_2d<4, 6>,
                    complex_kron(fft<4>, as_complex(identity<4>)) * kron(identity<4>, rfft<6>)));
static_assert(is_orthogonal(ifft_2d<2, 3, norm::ortho>));
static_assert(matrix_entry(rfft_2d<4, 4>, 7, 4) < -0.999999);
static_assert(verify(rfft_2d<2, 4, power_output>));

constexpr auto hamming = diagonal<10>([](int i) { return (27 - 23 * exact::cos_pi(i, 5)) / 50; });
static_assert(equal(rfft<10, window::hamming>, rfft<10>* hamming));
static_assert(!equal(rfft<10, window::blackman>, rfft<10>* hamming));
static_assert(equal(irfft<10, window::sqrt_hann> * rfft<10, window::sqrt_hann>,
                    irfft<10>* rfft<10, window::hann>));
// The middle of a slope of three values is its own mirror image.
constexpr auto vorbis_squared = irfft<6, window::vorbis> * rfft<6, window::vorbis>;
constexpr auto second = diagonal<6>([](int i) { return i == 1 ? 1 : 0; });
static_assert(equal(scaled<2>(vorbis_squared * second), second));
static_assert(equal(ifft<8, keep<5>, window::vorbis, norm::forward>,
                    transpose(fft<8, zero_padded<5>, window::vorbis>)));

static_assert(cost(rfft<16, power_output>).muls == cost(rfft<16>).muls + 18);
static_assert(error_bound<float>(fft_2d<4, 6>) < 1e-5);

}  // namespace

TEST_CASE("a compiled 2-D FFT is the kernel") {
  std::array<float, 24> x{};
  x[7] = 1;
  x[10] = -2;
  const auto compiled = compile(scaled<2>(rfft_2d<4, 6>))(x);
  const auto bins = rfft_2d<4, 6, scale<2>>(x);
  for (std::size_t k = 0; k < bins.size(); ++k)
    CHECK(std::abs(bins[k] - std::complex(compiled[2 * k], compiled[2 * k + 1])) < 1e-6F);
}

#include <listed_kernels.h>

#include "support/kernel_checks.hpp"

// The build generates these functions with cosmith-gen, and compiles them as strict C99.
extern "C" {
void dct4_64(const float* in, float* out);
void dct2_1000(const double* in, double* out);
void cepstrum(const float* in, float* out);
void irfft_94(const double* in, double* out);
void imdct_240(const float* in, float* out);
void idct2_2d_8x40(const float* in, float* out);
void dct4_512(const double* in, double* out);
void fft_1(const float* in, float* out);
void dct2_60(const std::int16_t* in, std::int16_t* out);
void dct4_120(const float* in, float* out);
void fft_1024(const float* in, float* out);
void fft_4096(const double* in, double* out);
void idst4_12(const double* in, double* out);
void half_imdct_58(const double* in, double* out);
void dct2_96(const float* in, float* out);
void fft_64(const std::int16_t* in, std::int16_t* out);
void rfft_64(const std::int16_t* in, float* out);
void idct2_2d_8x8(const std::int16_t* in, std::uint8_t* out);
int rfft_256(const std::int16_t* in, std::int16_t* out);
int dct4_128(const std::int32_t* in, std::int32_t* out);
int dct2_30(const std::int32_t* in, std::int32_t* out);
int ifft_60(const std::int16_t* in, std::int16_t* out);
void mdct_32(const std::int32_t* in, std::int32_t* out);
}

using namespace cosmith;
using test::check_function;
using test::kind;

namespace {

/// Integer inputs reach their full scale, divided by `quieter`.
template <class From, class To, class Result, class Kernel>
void check_bit_identical(Kernel k, Result (*function)(const From*, To*), int quieter = 1) {
  constexpr test::spec s = test::spec_of<Kernel>;
  const long double peak =
      std::is_integral_v<From> ? static_cast<long double>(std::numeric_limits<From>::max()) : 1;
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::vector<From> x;
    for (const long double v : test::random_numbers(input_reals(s), seed))
      x.push_back(static_cast<From>((seed == 0 ? -peak - 1 : v * peak) / quieter));
    std::vector<To> theirs(std::size_t{output_reals(s)}), ours(theirs);
    if constexpr (std::is_void_v<Result>) {
      function(x.data(), theirs.data());
      k(x.data(), ours.data());
    } else {
      REQUIRE(function(x.data(), theirs.data()) == k(x.data(), ours.data()));
    }
    REQUIRE(theirs == ours);
  }
}

}  // namespace

TEST_CASE("generated C matches the definition") {
  check_function({kind::dct4, false, 64}, dct4_64, 3e-7);
  check_function({kind::dct2, false, 1000, 1, norm::backward}, dct2_1000, 6e-16);
  check_function({.kind = kind::dct2, .n = 40, .norm = norm::ortho, .keep = 13}, cepstrum, 3e-7);
  check_function({kind::rfft, true, 94}, irfft_94, 6e-16);
  check_function({.kind = kind::mdct, .inverse = true, .n = 240, .window = window::kbd<9, 2>}, imdct_240,
                 3e-7);
  check_function({kind::dct2_2d, true, 40, 8}, idct2_2d_8x40, 3e-7);
  check_function({kind::dct4, false, 512}, dct4_512, 6e-16);
  check_function({.n = 120, .scale_numerator = -3, .scale_denominator = 7}, dct4_120, 3e-7);
  check_function({kind::fft, false, 1024}, fft_1024, 3e-7);
  check_function({kind::fft, false, 4096}, fft_4096, 6e-16);  // runs depth first
  check_function({kind::dst4, true, 12}, idst4_12, 6e-16);    // has the shuffle that GCC 12 mistakes
  check_function({kind::half_mdct, true, 58}, half_imdct_58, 6e-16);
  check_function({kind::fft, false, 1}, fft_1, 3e-7);
}

TEST_CASE("generated fixed-point and reproducible C is bit-identical to the headers") {
  check_bit_identical(dct2<96, reproducible>, dct2_96);
  check_bit_identical(fft<64, fixed_point>, fft_64);
  check_bit_identical(rfft<64, zero_padded<50>, window::hann, convert_samples, reproducible>, rfft_64);
  check_bit_identical(idct2_2d<8, 8, norm::ortho, convert_samples, reproducible>, idct2_2d_8x8, 100);
  check_bit_identical(dct2<60, fixed_point, norm::ortho>, dct2_60);
  check_bit_identical(mdct<32, fixed_point, window::low_overlap<16>>, mdct_32);
}

TEST_CASE("generated block floating point is bit-identical to the headers") {
  for (const int quieter : {1, 1000}) {
    check_bit_identical(rfft<256, block_floating_point>, rfft_256, quieter);
    check_bit_identical(dct4<128, block_floating_point>, dct4_128, quieter);
    check_bit_identical(dct2<30, block_floating_point>, dct2_30, quieter);
    check_bit_identical(ifft<60, block_floating_point>, ifft_60, quieter);
  }
}

TEST_CASE("a library has the bits of the headers, with a window's table too") {
  static constexpr double loud[] = {0.1, 3, -40.5, 200, 255, 7.25, 0, 1, 99, 0.001, 2, 4, 8, 16, -32, 64};
  check_bit_identical(mdct<8, fixed_point, window::table<loud>>, loud_q15);
  check_bit_identical(imdct<8, fixed_point, window::table<loud>>, loud_q31);
  check_bit_identical(mdct<8, block_floating_point, window::table<loud>>, loud_blocks);
  check_bit_identical(fft<64, fixed_point>, listed_q15);
  check_bit_identical(dct4<128, block_floating_point>, listed_blocks);
  check_bit_identical(idct2_2d<8, 8, norm::ortho, convert_samples, reproducible>, listed_jpeg, 100);
  check_bit_identical(rfft<96, window::blackman, magnitude_output, reproducible>, magnitudes);
  check_bit_identical(rfft_2d<6, 20, fixed_point>, plane_q15);
}

TEST_CASE("a library saturates samples as the headers do, and gives 0 for NaN") {
  const auto check = []<class Sample>(void (*function)(const float*, Sample*), float first) {
    const std::array<float, 16> x{first};
    std::array<Sample, 16> theirs{1}, ours{2};
    function(x.data(), theirs.data());
    dct4<16, reproducible, convert_samples>(x, ours);
    CHECK(theirs == ours);
  };
  for (const float first : {2.5F, 4e4F, -4e4F, 3e9F, -3e9F, HUGE_VALF, -HUGE_VALF, std::nanf("")}) {
    CAPTURE(first);
    check(to_int16, first);
    check(to_int32, first);
  }
}

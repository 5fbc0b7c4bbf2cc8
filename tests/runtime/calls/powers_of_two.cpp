#include "support/kernel_checks.hpp"

using namespace cosmith;
using test::check_kernel;
using test::check_kernels;

TEST_CASE("small kernels match the definition in every floating-point type") {
  boost::hana::for_each(boost::hana::make_basic_tuple(0.0F, 0.0, 0.0L), [](auto zero) {
    check_kernels<decltype(zero)>(dct4<1>, dct4<2>, dct4<16>, dct2<8>, dct3<32>, fft<8>, irfft<16>);
  });
}

TEST_CASE("each named method matches the definition") {
  check_kernels<float>(dct4<64, method::complex_fft>, dct4<128, method::shared_twiddle>,
                       dct4<32, method::direct>, dct2<64, method::recursive>,
                       dct2<128, method::real_fft_dct4>, dct2<256, method::real_fft>);
}

TEST_CASE("scale, norm and lanes combine in any order") {
  check_kernels<double>(idct4<32, lanes<2>, scale<-3, 7>, norm::ortho>, idct2<16, norm::backward, lanes<1>>,
                        idct3<8, norm::forward, lanes<3>>, ifft<32, norm::ortho>, rfft<64, scale<1, 1000>>);
}

TEST_CASE("the error at N = 1024 is close to FFTW's") {
  check_kernel<float>(dct4<1024>, {}, 1.5e-7);
  check_kernel<double>(dct2<1024>, {}, 3e-16);
}

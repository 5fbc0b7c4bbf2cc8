#include "support/kernel_checks.hpp"

using namespace cosmith;
using test::check_kernels;

TEST_CASE("sizes that fill no whole vector match the definition") {
  check_kernels<float>(dct4<3>, dct2<23>, dct2<26, keep<13>>, dct3<40>, dct4<120>, fft<15>, rfft<441>,
                       dct2<300, keep<7>>);
}

TEST_CASE("large prime factors match the definition") {
  check_kernels<float>(fft<47>, irfft<2 * 257>);
  check_kernels<double>(dct4<29>);
}

TEST_CASE("the rest of the family matches the definition") {
  check_kernels<double>(dct1<2>, idct1<19, norm::ortho>, dst1<14>, idst1<1>, dst2<18>, idst2<9, norm::ortho>,
                        dst3<20>, idst3<5, norm::backward>, dst4<45>, idst4<12>);
}

TEST_CASE("NaN and infinity propagate") {
  for (const float poison : {NAN, INFINITY}) {
    std::array<float, 120> x{};
    x[77] = poison;
    CHECK(std::ranges::none_of(dct4<120>(x), [](float y) { return std::isfinite(y); }));
  }
}

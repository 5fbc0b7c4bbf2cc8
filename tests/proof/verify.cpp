#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

using namespace cosmith;

TEST_CASE("verify holds at compile time") {
  STATIC_REQUIRE(verify(dct4<1024>));
  STATIC_REQUIRE(verify(dct2<120, norm::ortho, keep<13>>));
  STATIC_REQUIRE(verify(irfft<47>));
  STATIC_REQUIRE(verify(imdct<18, window::kbd<4>>));
  STATIC_REQUIRE(verify(idct2_2d<8, 12>));
  STATIC_REQUIRE(verify(fft<60, fixed_point, norm::forward>));
}

TEST_CASE("the compile-time check fails against another definition") {
  using source = detail::programs<decltype(dct4<16>)::recipe, float>::source<0>;
  constexpr detail::spec right{.kind = detail::kind::dct4, .n = 16},
      sine{.kind = detail::kind::dst4, .n = 16};
  constexpr detail::spec nearly{.kind = detail::kind::dct4,
                                .n = 16,
                                .scale_numerator = 1000000000000000001,
                                .scale_denominator = 1000000000000000000};
  STATIC_REQUIRE(detail::is_exact_program<source, right>);
  STATIC_REQUIRE_FALSE(detail::is_exact_program<source, sine>);
  STATIC_REQUIRE_FALSE(detail::is_exact_program<source, nearly>);
}

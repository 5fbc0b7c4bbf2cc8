#include "support/kernel_checks.hpp"

using namespace cosmith;

TEST_CASE("a long transform compiles and verifies under the default limits") {
  using kernel = std::remove_const_t<decltype(dct4<8192>)>;
  STATIC_REQUIRE(
      kernel::recipe::is_exact<detail::programs<kernel::recipe, float>::source<detail::widest_variant>>());
  test::check_kernel<float>(kernel{});
}

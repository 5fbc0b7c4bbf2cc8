// Compiled after, or before, other people's headers. Its own names avoid their macros.

#include <cosmith/cosmith.hpp>

// NOLINTNEXTLINE(misc-use-internal-linkage): so that the code is generated
void cosmith_user(const float* samples, float* spectrum) {
  cosmith::dct4<16>(samples, spectrum);
  cosmith::mdct_stream<float, 8, cosmith::window::sine>().process(samples, spectrum);
}

static_assert(cosmith::equal(cosmith::dct4<2> * cosmith::dct4<2>, cosmith::identity<2>));

#include <pthread.h>

#include <cstring>
#include <memory>
#include <ranges>

#include "support/kernel_checks.hpp"

namespace cs = cosmith;

namespace {

/// Twice the least that AArch64 allows a thread.
constexpr std::size_t stack_size = 256 << 10;

/// Runs the work on a thread whose stack is painted, and returns how much of the paint is gone.
std::ptrdiff_t painted_stack_use(void (*work)()) {
  constexpr unsigned char paint = 0xa5;
  const test::guarded<unsigned char> stack(test::numbers(stack_size, paint), test::placement::at_start);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack.data(), stack_size);
  const auto start = [](void* function) -> void* {
    (*static_cast<void (**)()>(function))();
    return nullptr;
  };
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, start, static_cast<void*>(&work)) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  unsigned char* const end = stack.data() + stack_size;
  return end - std::find_if(stack.data(), end, [](unsigned char byte) { return byte != paint; });
}

std::ptrdiff_t stack_use(void (*work)()) {
  work();  // so that the dynamic linker has done its part
  return painted_stack_use(work) - painted_stack_use([] {});
}

// Bounds on what the compiler spills, which varies with the processor and the flags. They are far below the
// size of the data, so one more copy of it is still seen.
constexpr std::ptrdiff_t spills = 8192, scalar_spills = 2048;

float in[16384], out[16384], expected[16384];

template <class Kernel>
void check_workspace(Kernel k, std::ptrdiff_t most_stack) {
  INFO(test::describe(test::spec_of<Kernel>));
  std::ranges::copy(
      test::random_numbers(16384, 1) | std::views::transform([](auto x) { return static_cast<float>(x); }),
      in);
  k(+in, +expected);
  static cs::kernel_workspace<float, Kernel{}> room;
  std::memset(static_cast<void*>(&room), 0xff, sizeof room);
  CHECK(stack_use([] { Kernel{}(+in, +out, room); }) <= most_stack);
  CHECK(std::equal(out, out + output_reals(test::spec_of<Kernel>), expected));
}

}  // namespace

TEST_CASE("a long FFT keeps one copy of its data on the stack") {
  const std::ptrdiff_t used = stack_use([] { cs::fft<8192>(+in, +out); });
  CHECK((used > 32768 && used <= 65536 + spills));
  CHECK(stack_use([] { cs::dct2<4096>(+in, +out); }) <= 16384 + spills);
  CHECK(stack_use([] { cs::fft<8192, cs::lanes<1>>(+in, +out); }) <= scalar_spills);
  CHECK(stack_use([] { cs::dct2<8192, cs::lanes<1>>(+in, +out); }) <= scalar_spills);
  CHECK(stack_use([] { cs::idct2<1920, cs::lanes<1>>(+out, +out); }) <= scalar_spills);
}

TEST_CASE("a workspace takes the place of the stack, with the same results") {
  check_workspace(cs::fft<8192>, 16384);
  check_workspace(cs::dct2<4112, cs::lanes<1>>, 2 * scalar_spills);

  const auto room = std::make_unique<cs::kernel_workspace<float, cs::mdct<512>>>();
  cs::mdct_stream<float, 512>().process(+in, +out, *room);
  cs::mdct_stream<float, 512>().process(+in, +expected);
  CHECK(std::equal(out, out + 512, expected));
  cs::mdct<512>.batch(+in, +out, 2, *room);
  cs::mdct<512>(in + 1024, +expected);
  CHECK(std::equal(out + 512, out + 1024, expected));
}

#include <cosmith/cosmith.hpp>
#include <cstdio>
#include <latch>
#include <string_view>
#include <thread>

// Linked with smoke.cpp, which makes the first calls of the process: with the argument "early" before any
// constructor, and otherwise from many threads at once. It prints what was chosen, or with the argument
// "expected" what should be.

namespace cs = cosmith;

extern "C" int first_failure();

namespace {

bool has_chosen() { return cs::detail::read_record() != cs::detail::blank_record; }

bool passed_early = false;

void run_early(int count, char** arguments) {
  if (count > 1 && std::string_view(arguments[1]) == "early")
    passed_early = !has_chosen() && first_failure() == 0;
}

[[gnu::used, gnu::section(".preinit_array")]] void (*const early_call)(int, char**) = run_early;

const char* lanes_by_the_compilers_record() {
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return "4, 2";
  const bool has_avx512 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512bw");
  return has_avx512 ? "16, 8" : "8, 4";
}

bool passes_in_parallel() {
  if (has_chosen()) return false;
  constexpr std::size_t thread_count = 8;
  std::array<int, thread_count> failures{};
  {
    std::latch start(thread_count);
    std::array<std::jthread, thread_count> threads;
    for (std::size_t i = 0; i < thread_count; ++i)
      threads[i] = std::jthread([&, i] {
        start.arrive_and_wait();
        failures[i] = first_failure();
      });
  }
  return failures == decltype(failures){};
}

}  // namespace

int main(int count, char** arguments) {
  if (count > 1 && std::string_view(arguments[1]) == "expected")
    return std::puts(lanes_by_the_compilers_record()) < 0 ? 1 : 0;
  const bool passed = (count > 1 ? passed_early : passes_in_parallel()) && has_chosen();
  std::printf("%s with %d, %d and %d lanes\n", passed ? "passed" : "failed",
              cs::active_lanes<float>(cs::dct4<256>), cs::active_lanes<double>(cs::dct4<256>),
              cs::active_lanes<float>(cs::dct4<256, cs::lanes<4>>));
}

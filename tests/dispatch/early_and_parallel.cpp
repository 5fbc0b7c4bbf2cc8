#include <cosmith/cosmith.hpp>
#include <cstdio>
#include <thread>

// Linked with smoke.cpp. Runs it before any other constructor and from many threads, and prints what was
// chosen.

namespace cs = cosmith;

extern "C" int first_failure();

namespace {

int early_failure = -1;
int early_lanes = 0;

void run_early() {
  early_failure = first_failure();
  early_lanes = cs::active_lanes<float>(cs::dct4<256>);
}

// Before the constructor in which the compiler's run-time library reads the processor.
[[gnu::used, gnu::section(".preinit_array")]] void (*const early_call)() = run_early;

}  // namespace

int main() {
  std::array<int, 8> failures{};
  {
    std::array<std::jthread, 8> threads;
    for (std::size_t i = 0; i < threads.size(); ++i)
      threads[i] = std::jthread([&failures, i] { failures[i] = first_failure(); });
  }
  const bool passed = early_failure == 0 && failures == std::array<int, 8>{};
  const bool agrees =
      static_cast<int>(cs::detail::ask_processor()) == cs::detail::floor_log2(early_lanes / 4);
  std::printf("%s with %d, %d and %d lanes\n", passed && agrees ? "passed" : "failed", early_lanes,
              cs::active_lanes<double>(cs::dct4<256>), cs::active_lanes<float>(cs::dct4<256, cs::lanes<4>>));
}

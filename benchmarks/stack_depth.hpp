#pragma once

#include <cstddef>

namespace bench {

/// Scratch on the stack may share its places in the cache with a buffer, and then costs up to several times
/// as much. Where it lies is the luck of each process, so each round of a race has the stack somewhere else.
template <class Work>
[[gnu::noinline]] auto at_depth_of_round(int round, const Work& work) {
  constexpr std::size_t depths = 61, step = 5 * 4096 + 7 * 64;  // other pages, and other lines of them
  const void* const gap = __builtin_alloca(step * (1 + static_cast<std::size_t>(round) % depths));
  __asm__ volatile("" : : "r"(gap) : "memory");
  return work();
}

}  // namespace bench

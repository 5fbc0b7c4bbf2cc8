#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "worse.hpp"

// Searches for the input with the highest score.

namespace test {

struct input_space {
  std::size_t size;
  std::int64_t low;
  std::int64_t high;

  std::uint64_t width() const { return static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low); }
};

template <class Score>
long double highest_by_exhaustion(const input_space& space, const Score& score) {
  std::vector<std::int64_t> x(space.size, space.low);
  for (long double highest = score(x);; highest = worse<long double>(highest, score(x))) {
    std::size_t i = 0;
    for (; i < x.size() && x[i] == space.high; ++i) x[i] = space.low;
    if (i == x.size()) return highest;
    ++x[i];
  }
}

/// Moves one number at a time: to an end, which suits what is linear, or near one, which suits the roundings.
template <class Score>
long double highest_by_climbing(const input_space& space, int moves, unsigned seed, const Score& score) {
  std::mt19937_64 random(seed);
  std::vector<std::int64_t> x(space.size, seed % 2 == 0 ? space.low : space.high);
  long double highest = score(x);
  for (int move = 0; move < moves; ++move) {
    std::int64_t& moved = x[static_cast<std::size_t>(move) % x.size()];
    const std::int64_t before = moved;
    const bool goes_to_end = move < moves / 4;
    const auto inset =
        static_cast<std::int64_t>(goes_to_end ? 0 : std::min(random() >> (1 + random() % 63), space.width()));
    moved = (goes_to_end ? before == space.high : random() % 2 == 0) ? space.low + inset : space.high - inset;
    const long double tried = score(x);
    if (tried < highest) moved = before;
    highest = worse(highest, tried);
  }
  return highest;
}

}  // namespace test

#pragma once

#include <array>

// What a drawn program and the checker share. It is small, since each draw compiles it.

namespace draw {

/// From -1000 to 1000, for real number i of all the inputs.
constexpr int noise(int i) {
  unsigned bits = static_cast<unsigned>(i + 1) * 2654435761U;
  bits = (bits ^ bits >> 15) * 2246822519U;
  return static_cast<int>((bits ^ bits >> 13) % 2001) - 1000;
}

/// Real number i of a second operand, or of a response.
constexpr int factor(int i) { return noise(-2 - i) / 100; }

template <class T, int Count, int Step, int First>
inline constexpr auto factors = [] {
  std::array<T, Count> all{};
  for (int i = 0; i < Count; ++i) all.data()[i] = static_cast<T>(factor(First + Step * i));
  return all;
}();

/// Value i of a table window, before it is multiplied by its peak.
constexpr double window_shape(int i) { return static_cast<double>(i * 7 % 5 + 4) / 8; }

/// What `run` returns if a call said that its ranges did not fit.
inline constexpr int did_not_fit = -1000;

/// Makes the drawn call. The transform is the output times 2 to the power that it returns.
int run(void* in, void* out);

}  // namespace draw

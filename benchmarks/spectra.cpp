#include "contest.hpp"

// What windows, powers and streams cost, over the bare transform.

namespace {
using namespace bench;

template <int N>
bool enter_frames() {
  constexpr auto hann = cs::window::hann;
  return enter_against("`rfft` with a window and `power_output`: plain `rfft`", N,
                       cs::rfft<N, hann, cs::power_output>, cs::rfft<N>) &&
         enter_against("The same with `magnitude_output`: plain `rfft`", N,
                       cs::rfft<N, hann, cs::magnitude_output>, cs::rfft<N>) &&
         enter_against("`stft_stream` with a window, at a hop of a quarter: plain `rfft`", N,
                       streamed<cs::stft_stream<float, N, N / 4, hann>>{}, cs::rfft<N>) &&
         enter_against("`istft_stream`, likewise: plain `irfft`", N,
                       streamed<cs::istft_stream<float, N, N / 4, hann>>{}, cs::irfft<N>);
}

const bool entered =
    enter_frames<256>() && enter_frames<512>() && enter_frames<1024>() && enter_frames<2048>();
}  // namespace

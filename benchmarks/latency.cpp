#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "contest.hpp"
#include "peers.hpp"

// What a real-time caller feels, for the DCT-4. Prints one line for each size and contender:
// size, name, then nanoseconds for a dependent call, a cold call, and planning.

namespace {

using bench::call;

alignas(4096) float in[4096], out[4096 + 512];

double nanoseconds_for(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
}

double quantile(std::vector<double> times, double share) {
  const auto rank =
      times.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(times.size() - 1));
  std::ranges::nth_element(times, rank);
  return *rank;
}

/// Writes more than the caches hold. That also evicts code from the levels that hold both.
void chill() {
  static std::vector<char> ballast(std::size_t{128} << 20);
  for (std::size_t i = 0; i < ballast.size(); i += 64) ++ballast[i];
  asm volatile("" : : "r"(ballast.data()) : "memory");
}

struct contender {
  const char* name;
  call there;
  call back;
  double planning = 0;
  std::vector<double> chained, cold;

  void forth() const { there.function(there.state.get(), out + 512, in, 0); }

  /// Each call reads what the one before wrote. Zeros keep the numbers from growing, and cost the same.
  void measure_once() {
    constexpr int pairs = 2000;
    chained.push_back(nanoseconds_for([&] {
                        for (int i = 0; i < pairs; ++i) {
                          forth();
                          back.function(back.state.get(), in, out + 512, 0);
                        }
                      }) /
                      (2 * pairs));

    chill();
    nanoseconds_for([] {});
    cold.push_back(nanoseconds_for([&] { forth(); }));
  }
};

template <int N>
void measure() {
  const call ours{bench::single_call<float, decltype(cosmith::dct4<N>)>, nullptr};
  contender all[2]{};
  all[0].name = "cosmith";
  all[0].there = all[0].back = ours;
  all[1].name = "FFTW";
  fftwf_forget_wisdom();
  all[1].planning =
      nanoseconds_for([&] { all[1].there = bench::fftw_r2r(FFTW_REDFT11, 1, N, 1, +in, out + 512); });
  all[1].back = bench::fftw_r2r(FFTW_REDFT11, 1, N, 1, out + 512, +in);
  std::ranges::fill(in, 0.0F);
  for (int round = 0; round < 31; ++round)
    for (contender& who : all) who.measure_once();
  for (const contender& who : all)
    std::printf("%d %s %.0f %.0f %.0f\n", N, who.name, quantile(who.chained, 0.5), quantile(who.cold, 0.5),
                who.planning);
}

}  // namespace

int main() try {
  measure<64>();
  measure<256>();
  measure<1024>();
} catch (const std::exception& error) {
  std::fprintf(stderr, "latency: %s\n", error.what());
  return 1;
}

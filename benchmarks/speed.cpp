#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>
#include <string>

#include "contest.hpp"
#include "peers.hpp"

// Times every contest, after checking that its contenders agree. Benchmarks are named group/size/contender,
// and the contenders take turns for several rounds. report.py turns the output into ratios.

std::vector<bench::contest>& bench::contests() {
  static std::vector<contest> all;
  return all;
}

namespace {

using bench::transform;

constexpr int rounds = 11;

struct contender {
  std::string name;
  bench::call call;
};

/// Shared by all contenders. The offset keeps the two buffers in different cache sets.
template <class Real>
struct buffers {
  alignas(4096) static inline Real in[1 << 17];
  alignas(4096) static inline Real storage[(1 << 17) + 1024];
  static inline Real* const out = storage + 2048 / sizeof(Real);

  static void fill() {
    std::mt19937 random(1);
    std::uniform_real_distribution<Real> uniform(-1, 1);
    std::ranges::generate(in, [&] { return uniform(random); });
  }
};

template <class Real>
std::vector<Real> result_of(const bench::call& c, int size) {
  buffers<Real>::fill();
  c.function(c.state.get(), buffers<Real>::out, buffers<Real>::in, c.stride);
  return {buffers<Real>::out, buffers<Real>::out + size};
}

constexpr auto product = [](auto a, auto b) { return static_cast<double>(a) * static_cast<double>(b); };

/// Up to a factor, in which libraries differ.
template <class Real>
void require_agreement(const std::vector<Real>& ours, const std::vector<Real>& theirs,
                       const std::string& name) {
  const double factor =
      std::inner_product(ours.begin(), ours.end(), theirs.begin(), 0.0, std::plus{}, product) /
      std::inner_product(theirs.begin(), theirs.end(), theirs.begin(), 0.0, std::plus{}, product);
  double error = 0, energy = 0;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    const auto value = static_cast<double>(ours[i]);
    error += std::pow(value - factor * static_cast<double>(theirs[i]), 2);
    energy += value * value;
  }
  if (!(error < 1e-11 * energy)) throw std::runtime_error("results disagree: " + name);
}

template <class Real>
std::vector<contender> checked_contenders(const bench::contest& c, const std::string& name) {
  Real *in = buffers<Real>::in, *out = buffers<Real>::out;
  const int size = c.rows * c.n * c.count * (c.kind == transform::fft ? 2 : 1);
  std::vector<contender> all{{"cosmith", {c.kernel, nullptr}}};
  const std::vector<Real> ours = result_of<Real>(all[0].call, size);
  const auto add = [&](const char* peer, const bench::call& call, bool reversed = false) {
    std::vector<Real> theirs = result_of<Real>(call, size);
    if (reversed) std::ranges::reverse(theirs);
    require_agreement(ours, theirs, name + peer);
    all.push_back({peer, call});
  };
  constexpr bool single = std::is_same_v<Real, float>;
  const auto libavutil_mdct = [&](bool inverse) {
    return bench::libavutil<Real>(single ? AV_TX_FLOAT_MDCT : AV_TX_DOUBLE_MDCT, inverse, c.n, sizeof(Real));
  };

  switch (c.kind) {
    case transform::fft:
      add("FFTW", bench::fftw_dft(c.n, in, out));
      // At other lengths it sums the definition, or refuses.
      if (cosmith::detail::is_power_of_two(c.n))
        add("libavutil", bench::libavutil<Real>(single ? AV_TX_FLOAT_FFT : AV_TX_DOUBLE_FFT, false, c.n,
                                                2 * sizeof(Real)));
      break;
    case transform::mdct: add("libavutil", libavutil_mdct(false)); break;
    case transform::dct4:
      add("FFTW", bench::fftw_r2r(FFTW_REDFT11, c.rows, c.n, c.count, in, out));
      if (cosmith::detail::is_smooth(c.n)) add("libavutil", libavutil_mdct(true), true);
      break;
    case transform::dct2: add("FFTW", bench::fftw_r2r(FFTW_REDFT10, c.rows, c.n, c.count, in, out));
#if LIBAVUTIL_VERSION_MAJOR >= 58
      if (c.rows == 1)
        add("libavutil",
            bench::libavutil<Real>(single ? AV_TX_FLOAT_DCT : AV_TX_DOUBLE_DCT, false, c.n, sizeof(Real)));
#endif
      break;
    case transform::dct3: add("FFTW", bench::fftw_r2r(FFTW_REDFT01, c.rows, c.n, c.count, in, out)); break;
    // These read the floats' bits as integers, which overflow theirs; the time does not depend on that.
    case transform::integer_fft:
      all.push_back({"libavutil", bench::libavutil<float>(AV_TX_INT32_FFT, false, c.n, 8)});
      break;
    case transform::integer_mdct:
      all.push_back({"libavutil", bench::libavutil<float>(AV_TX_INT32_MDCT, false, c.n, 4)});
      break;
    case transform::none: all.push_back({"baseline", {c.baseline, nullptr}}); break;
  }
  buffers<Real>::fill();
  return all;
}

template <class Real>
void register_contest(const bench::contest& c, const std::string& name) {
  const std::vector<contender> all = checked_contenders<Real>(c, name);
  for (int round = 0; round < rounds; ++round)
    for (const contender& who : all)
      benchmark::RegisterBenchmark((name + who.name).c_str(), [call = who.call](benchmark::State& state) {
        void *context = call.state.get(), *in = buffers<Real>::in, *out = buffers<Real>::out;
        for ([[maybe_unused]] auto iteration : state) call.function(context, out, in, call.stride);
      })->MinTime(0.005);
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  // The programs of all the builds meet the same plans.
  fftwf_import_wisdom_from_filename("wisdom");
  for (const bench::contest& c : bench::contests()) {
    const std::string name = std::string(c.group) + "/" + std::to_string(c.n) + "/";
    (c.is_double ? register_contest<double> : register_contest<float>)(c, name);
  }
  fftwf_export_wisdom_to_filename("wisdom");
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::fprintf(stderr, "speed: %s\n", error.what());
  return 1;
}

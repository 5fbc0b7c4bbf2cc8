#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <string>
#include <tuple>

#include "contest.hpp"
#include "peers.hpp"
#include "stack_depth.hpp"
#ifdef HAS_MKL
#include <mkl_version.h>

#include "mkl.hpp"
#endif

// usage: speed [avx2] [flags of Google Benchmark]
//
// Times every contest, after checking that its contenders agree. Benchmarks are named group/size/contender,
// and the contenders take turns for several rounds. report.py turns the output into ratios. With `avx2` the
// peers use nothing wider.

std::vector<bench::contest>& bench::contests() {
  static std::vector<contest> all;
  return all;
}

namespace {

using bench::transform;

constexpr int rounds = 41;
constexpr double seconds_per_turn = 0.001;

struct contender {
  std::string name;
  bench::call call;
  std::size_t misalignment = 0;  ///< of both buffers, in bytes
};

/// Shared by all contenders. The offset keeps the two buffers in different cache sets.
template <class Real>
struct buffers {
  alignas(4096) static inline Real in[(1 << 17) + 1024];
  alignas(4096) static inline Real storage[(1 << 17) + 1024];
  static inline Real* const out = storage + 2048 / sizeof(Real);

  static void fill(int count) {
    std::mt19937 random(1);
    std::uniform_real_distribution<Real> uniform(-1, 1);
    std::generate_n(in, count, [&] { return uniform(random); });
  }
};

template <class Real>
std::vector<Real> result_of(const bench::call& c, int size) {
  buffers<Real>::fill(std::min(2 * size, 1 << 17));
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

/// Of the output.
int reals_of(const bench::contest& c) {
  return c.kind == transform::rfft ? c.rows * (c.n + 2)
                                   : c.rows * c.n * c.count * (c.kind == transform::fft ? 2 : 1);
}

template <class Real>
std::vector<contender> checked_contenders(const bench::contest& c, const std::string& name) {
  Real *in = buffers<Real>::in, *out = buffers<Real>::out;
  const int size = reals_of(c);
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
      add("FFTW", bench::fftw_dft(c.rows, c.n, in, out));
      if (c.rows == 1 && bench::libavutil_has_fft(c.n))
        add("FFmpeg", bench::libavutil<Real>(single ? AV_TX_FLOAT_FFT : AV_TX_DOUBLE_FFT, false, c.n,
                                             2 * sizeof(Real)));
#ifdef HAS_MKL
      add("MKL", bench::mkl_dft<Real>(DFTI_COMPLEX, c.rows, c.n));
#endif
      break;
    case transform::rfft:
      add("FFTW", bench::fftw_r2c(c.rows, c.n, in, out));
      if (c.rows == 1)
        add("FFmpeg",
            bench::libavutil<Real>(single ? AV_TX_FLOAT_RDFT : AV_TX_DOUBLE_RDFT, false, c.n, sizeof(Real)));
#ifdef HAS_MKL
      add("MKL", bench::mkl_dft<Real>(DFTI_REAL, c.rows, c.n));
#endif
      break;
    case transform::mdct: add("FFmpeg", libavutil_mdct(false)); break;
    case transform::dct4:
      add("FFTW", bench::fftw_r2r(FFTW_REDFT11, c.rows, c.n, c.count, in, out));
      if (cosmith::detail::is_smooth(c.n)) add("FFmpeg", libavutil_mdct(true), true);
      break;
    case transform::dct2: add("FFTW", bench::fftw_r2r(FFTW_REDFT10, c.rows, c.n, c.count, in, out));
#if LIBAVUTIL_VERSION_MAJOR >= 58
      if (c.rows == 1)
        add("FFmpeg",
            bench::libavutil<Real>(single ? AV_TX_FLOAT_DCT : AV_TX_DOUBLE_DCT, false, c.n, sizeof(Real)));
#endif
      break;
    case transform::dct3: add("FFTW", bench::fftw_r2r(FFTW_REDFT01, c.rows, c.n, c.count, in, out)); break;
    // These read the floats' bits as integers, which overflow theirs; the time does not depend on that.
    case transform::integer_fft:
      all.push_back({"FFmpeg", bench::libavutil<float>(AV_TX_INT32_FFT, false, c.n, 8)});
      break;
    case transform::integer_mdct:
      all.push_back({"FFmpeg", bench::libavutil<float>(AV_TX_INT32_MDCT, false, c.n, 4)});
      break;
    case transform::none: all.push_back({"baseline", {c.baseline, nullptr}}); break;
  }
  if (c.kind != transform::none) all.push_back({"misaligned", all[0].call, alignof(std::max_align_t)});
  return all;
}

template <class Real>
void time_turn(benchmark::State& state, const bench::contest& c, const contender& who, int round) {
  // FFmpeg's DCT-2 writes over its input, and some contests read more than they write.
  constexpr int most_read = 1 << 13;
  buffers<Real>::fill(std::max(reals_of(c), most_read));
  const bench::call& call = who.call;
  const std::size_t offset = who.misalignment / sizeof(Real);
  void *context = call.state.get(), *in = buffers<Real>::in + offset, *out = buffers<Real>::out + offset;
  bench::at_depth_of_round(round, [&state, &call, context, out, in] {
    for ([[maybe_unused]] auto iteration : state) call.function(context, out, in, call.stride);
  });
}

/// Each round goes through all the contests, so that a busy spell of the machine spoils few rounds of any.
void register_contests() {
  std::vector<std::tuple<std::string, bench::contest, contender>> turns;
  for (const bench::contest& c : bench::contests()) {
    const std::string name = std::string(c.group) + "/" + std::to_string(c.n) + "/";
    for (const contender& who :
         (c.is_double ? checked_contenders<double> : checked_contenders<float>)(c, name))
      turns.emplace_back(name + who.name, c, who);
  }
  for (int round = 0; round < rounds; ++round)
    for (const auto& [name, c, who] : turns)
      benchmark::RegisterBenchmark(name.c_str(), c.is_double ? time_turn<double> : time_turn<float>, c, who,
                                   round)
          ->MinTime(seconds_per_turn);
}

/// Debian's FFTW has nothing wider than AVX.
void hold_peers_to_avx2() {
  setenv("MKL_ENABLE_INSTRUCTIONS", "AVX2", 1);
  av_force_cpu_flags(av_get_cpu_flags() & ~(AV_CPU_FLAG_AVX512 | AV_CPU_FLAG_AVX512ICL));
}

std::string versions_of_peers() {
  std::string text;
#ifdef HAS_MKL
  text += "MKL " + std::to_string(__INTEL_MKL__) + "." + std::to_string(__INTEL_MKL_UPDATE__) + ", ";
#endif
  const auto number_in = [](const std::string& version) {
    const std::size_t first = version.find_first_of("0123456789");
    return version.substr(first, version.find('-', first) - first);
  };
  return text + "FFTW " + number_in(fftwf_version) + " and FFmpeg " + number_in(av_version_info());
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc > 1 && std::string(argv[1]) == "avx2") hold_peers_to_avx2();
  benchmark::AddCustomContext("peers", versions_of_peers());
  // The programs of all the builds meet the same plans.
  fftwf_import_wisdom_from_filename("wisdom");
  fftw_import_wisdom_from_filename("wisdom-double");
  register_contests();
  fftwf_export_wisdom_to_filename("wisdom");
  fftw_export_wisdom_to_filename("wisdom-double");
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::fprintf(stderr, "speed: %s\n", error.what());
  return 1;
}

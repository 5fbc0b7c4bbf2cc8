#pragma once

#include <cosmith/cosmith.hpp>
#include <vector>

// A contest is one kernel against its peers. The files that instantiate kernels only list them here.

namespace bench {

namespace cs = cosmith;

/// What the peers are to compute. With `none`, a contest has only its baseline.
enum class transform : unsigned char { dct2, dct3, dct4, fft, rfft, mdct, integer_fft, integer_mdct, none };

using function = void (*)(void* state, void* out, void* in, std::ptrdiff_t stride);

struct contest {
  const char* group;
  transform kind;
  bool is_double;
  int rows;
  int n;
  int count;
  function kernel;
  function baseline = nullptr;
};

std::vector<contest>& contests();

/// Work is called as `(const In*, Out*)`.
template <class In, class Work, class Out = In>
void single_call(void* /*state*/, void* out, void* in, std::ptrdiff_t /*stride*/) {
  Work{}(static_cast<const In*>(in), static_cast<Out*>(out));
}

template <class Real, class Kernel>
bool enter(const char* group, transform kind, Kernel /*k*/, int n, int rows = 1) {
  contests().push_back({group, kind, sizeof(Real) == sizeof(double), rows, n, 1, single_call<Real, Kernel>});
  return true;
}

template <class Work, class Baseline>
bool enter_against(const char* group, int n, Work /*work*/, Baseline /*baseline*/) {
  contests().push_back(
      {group, transform::none, false, 1, n, 1, single_call<float, Work>, single_call<float, Baseline>});
  return true;
}

template <class Stream>
struct streamed {
  void operator()(const float* in, float* out) const {
    static Stream stream;
    stream.process(in, out);
  }
};

template <class Real, int... N>
bool enter_dct4(const char* group) {
  return (enter<Real>(group, transform::dct4, cs::dct4<N>, N) && ...);
}

template <class Real, int... N>
bool enter_dct2(const char* group) {
  return (enter<Real>(group, transform::dct2, cs::dct2<N>, N) && ...);
}

template <class Real, int... N>
bool enter_fft(const char* group) {
  return (enter<Real>(group, transform::fft, cs::fft<N>, N) && ...);
}

template <int... N>
bool enter_blocks(const char* group) {
  return (enter<float>(group, transform::dct2, cs::dct2_2d<N, N>, N, N) && ...);
}

}  // namespace bench

// For each form of call, the most calls that any release fitted into one constant expression, under the
// default limits of GCC 12 and of Clang 19. Only ever add to it.

#define COSMITH_VERIFY_UP_TO 0
#include <cosmith/cosmith.hpp>

using namespace cosmith;

namespace {

constexpr int most([[maybe_unused]] int with_gcc, [[maybe_unused]] int with_clang) {
#if defined(__clang__)
  return with_clang;
#else
  return with_gcc;
#endif
}

/// Then version 1.1 ran integers in lanes, which takes fewer steps.
#if defined(__OPTIMIZE__)
constexpr bool is_optimised = true;
#else
constexpr bool is_optimised = false;
#endif

/// Many short calls find the limit more closely than one long call could.
template <class State, class Call>
constexpr bool repeats(int count, Call call) {
  State state{};
  for (int i = 0; i < count; ++i) call(state);
  return true;
}

template <class T, std::size_t N>
struct two_buffers {
  T x[N], y[N];
};

struct codec {
  mdct_stream<float, 32, window::sine> analysis;
  imdct_stream<float, 32, window::sine> synthesis;
  float x[32];
};

using std::array;

// Since 1.0.
static_assert(repeats<array<double, 4>>(most(4613, 2211), [](auto& x) { x = dct2<4>(x); }));
static_assert(repeats<two_buffers<float, 64>>(most(295, 177), [](auto& b) { dct4<64>(+b.x, +b.y); }));
static_assert(repeats<array<std::complex<long double>, 128>>(most(37, 17), [](auto& x) { x = fft<128>(x); }));
static_assert(repeats<float[136]>(most(120, 76), [](auto& x) { dct2<8>.batch(+x, +x, 17); }));
static_assert(repeats<float[256]>(most(343, 199), [](auto& x) { dct2_2d<8, 8>(+x, 16, +x, 16); }));
static_assert(repeats<array<short, 64>>(is_optimised ? most(122, 71) : most(104, 45),
                                        [](auto& x) { dct4<64, fixed_point>(x, x); }));
static_assert(repeats<array<double, 16>>(most(920, 407),
                                         [](auto& x) { compile(kron(dct2<4>, dct4<4>))(x, x); }));
static_assert(repeats<codec>(most(237, 137), [](codec& c) {
  c.analysis.process(c.x, c.x);
  c.synthesis.process(c.x, c.x);
}));

// Since 1.1.
static_assert(repeats<float[128]>(most(183, 142), [](auto& x) { dct4<64>(strided(+x, 2), strided(+x, 2)); }));
static_assert(repeats<two_buffers<float, 64>>(most(152, 113), [](auto& b) {
  fft<64>(split_complex(+b.x, +b.y), split_complex(+b.x, +b.y));
}));
static_assert(repeats<array<float, 64>>(most(184, 141), [](auto& x) {
  return dct4<64>(std::span<float>(x), std::span<float>(x));
}));
static_assert(repeats<short[64]>(most(160, 110), [](auto& x) { dct2<64, convert_samples>(x, x); }));
static_assert(repeats<short[128]>(most(40, 16), [](auto& x) { fft<64, block_floating_point>(x, x); }));
static_assert(repeats<two_buffers<float, 120>>(most(375, 221), [](auto& b) { tdac::fold<120>(b.x, b.y); }));

// The longest code that `traced` took.
constexpr auto sums = traced<1, 2>([]<class T>(const T* x, T* y) {
  T a = x[0], b = x[1];
  for (int i = 0, count = most(1, 24250); i < count; ++i) {
    a = a + b;
    b = a + b;
  }
  y[0] = b;
});
constexpr auto shears = traced<1, 2>([]<class T>(const T* x, T* y) {
  T a = x[0], b = x[1];
  for (int i = 0, count = most(11000, 4000); i < count; ++i) {
    a += b * 3;
    b = b - a * 0.5F;
  }
  y[0] = b;
});
constexpr auto exact_shears = traced<1, 2>([]<class T>(const T* x, T* y) {
  T a = x[0], b = x[1];
  for (int i = 0, count = most(10375, 3875); i < count; ++i) {
    a += b * T(3);
    b = b - a * exact::ratio(1, 3);
  }
  y[0] = b;
});
static_assert(sums.rows + shears.rows + exact_shears.rows == 3);

// Single calls near the limit.
#if defined(__clang__)
static_assert(fft<1024>(array<long double, 2048>{1})[2] == 1);
#else
static_assert(fft<3072>(array<double, 6144>{1})[2] == 1);
#endif

}  // namespace

#include <cosmith/cosmith.hpp>

// A self-checking program that needs no library, for strict flags and for other processors. The expected
// values are sums of the definition, done by the compiler. It returns the number of the first check that
// fails.

namespace cs = cosmith;

namespace {

template <class T, std::size_t N>
constexpr std::array<T, N> noise(double amplitude) {
  std::array<T, N> x{};
  std::uint32_t state = 1;
  for (T& value : x) {
    state = state * 1664525 + 1013904223;
    value = static_cast<T>((static_cast<double>(state >> 8) / (1 << 23) - 1) * amplitude);
  }
  return x;
}

/// Σ x[n]·cos(π(2n + 1)(2k + Shift)/4N) for every seventh k: the DCT-2 with Shift 0, and the DCT-4 with 1.
template <std::size_t N, int Shift>
constexpr auto sampled_definition = [] {
  constexpr auto x = noise<double, N>(1);
  std::array<double, (N + 6) / 7> sums{};
  for (int k = 0; k < int{N}; k += 7)
    for (int n = 0; n < int{N}; ++n)
      sums[static_cast<std::size_t>(k / 7)] +=
          x[static_cast<std::size_t>(n)] * cs::detail::cos_pi((2 * n + 1) * (2 * k + Shift), 4 * N).hi;
  return sums;
}();

/// Hides the contents from the optimiser, so that the kernel really runs.
template <class Array>
Array opaque(Array x) {
  asm volatile("" : : "r"(x.data()) : "memory");
  return x;
}

/// By the bits, since `-ffast-math` lets a NaN pass any comparison.
bool is_within(double error, double tolerance) {
  constexpr std::uint64_t magnitude = ~std::uint64_t{0} >> 1;
  return (std::bit_cast<std::uint64_t>(error) & magnitude) <= std::bit_cast<std::uint64_t>(tolerance);
}

template <class Real, int Shift, class Kernel>
bool matches_definition(Kernel k) {
  constexpr double tolerance = cs::detail::power_of_two(sizeof(Real) == sizeof(float) ? -16 : -43);
  const auto y = k(opaque(noise<Real, Kernel::input_size>(1)));
  for (std::size_t i = 0; const double expected : sampled_definition<Kernel::input_size, Shift>) {
    const double error = static_cast<double>(y[i]) - expected;
    i += 7;
    if (!is_within(error, tolerance)) return false;
  }
  return true;
}

template <class Array>
constexpr std::uint32_t checksum(const Array& values) {
  std::uint32_t sum = 0;
  for (const auto value : values) {
    if constexpr (std::is_integral_v<decltype(value)>) {
      sum = sum * 31 + static_cast<std::uint32_t>(value);
    } else {
      const auto bits =
          std::bit_cast<std::conditional_t<sizeof value == 4, std::uint32_t, std::uint64_t>>(value);
      sum = sum * 31 + static_cast<std::uint32_t>(bits % 4294967291U);
    }
  }
  return sum;
}

/// In a call, and in a constant expression.
template <std::uint32_t Expected, class T, std::size_t N, int Amplitude, class Kernel>
bool has_bits(Kernel k) {
  constexpr auto x = noise<T, N>(Amplitude);
  static_assert(checksum(Kernel{}(x)) == Expected);
  return checksum(k(opaque(x))) == Expected;
}

template <std::uint32_t Expected, class T, std::size_t N, class Kernel>
bool has_exponent(Kernel k) {
  const auto y = k(opaque(noise<T, N>(300)));
  return checksum(y.values) + static_cast<std::uint32_t>(y.exponent) == Expected;
}

template <class Array>
bool are_near(const Array& a, const Array& b) {
  for (std::size_t i = 0; i < a.size(); ++i)
    if (!is_within(static_cast<double>(a[i] - b[i]), static_cast<double>(1e-5F))) return false;
  return true;
}

/// A block is a batch of rows, then a batch of interleaved columns.
bool batches_make_a_block() {
  const auto x = opaque(noise<float, 256>(1));
  std::array<float, 256> y{};
  cs::dct2<16, cs::norm::ortho>.batch(x, y, 16);
  cs::dct2<16, cs::norm::ortho>.batch(cs::strided(y.data(), 16, 1), cs::strided(y.data(), 16, 1), 16);
  return are_near(y, cs::dct2_2d<16, 16, cs::norm::ortho>(x));
}

bool streams_return_samples() {
  const auto x = opaque(noise<std::int16_t, 36>(20000));
  std::array<std::int16_t, 36> y{};
  std::array<float, 36> spectrum{};
  cs::mdct_stream<float, 36, cs::window::sine, cs::convert_samples> analysis;
  cs::imdct_stream<float, 36, cs::window::sine, cs::convert_samples> synthesis;
  for (int round = 0; round < 2; ++round) {
    analysis.process(x, spectrum);
    synthesis.process(spectrum, y);
  }
  return checksum(x) == checksum(y);
}

bool convolver_filters() {
  cs::convolver<float, 4, 6> filter;
  std::array<float, 8> y{};
  const auto x = opaque(std::array<float, 8>{1, 0, 2});
  if (!filter.set_response(std::array<float, 6>{1, 2, 3, 4, 5, 6}, 6)) return false;
  filter.process(x.data(), y.data());
  filter.process(x.data() + 4, y.data() + 4);
  return are_near(y, {1, 2, 5, 8, 11, 14, 10, 12});
}

/// Each column of the result is flat: far below 0, far above 255, or between.
bool pixels_saturate() {
  std::array<std::uint8_t, 64> pixels{};
  constexpr auto k = cs::idct2_2d<8, 8, cs::norm::ortho, cs::convert_samples>;
  k(opaque(std::array<std::int16_t, 64>{800, 3000}), pixels);
  constexpr std::uint8_t expected[] = {255, 255, 255, 203, 0, 0, 0, 0};
  for (std::size_t i = 0; i < pixels.size(); ++i)
    if (pixels[i] != expected[i % 8]) return false;
  return true;
}

bool keeps_signs() {
  return are_near(cs::fft<4>(opaque(std::array<float, 8>{0, 0, 1})), {1, 0, 0, -1, -1, 0, 0, 1}) &&
         are_near(cs::compile(cs::transpose(cs::dct2<4>) * cs::dct2<4>)(opaque(std::array<float, 4>{1})),
                  {2.5F, 0.5F, 0.5F, 0.5F});
}

static_assert(cs::equal(cs::dct4<8> * cs::dct4<8>, cs::scaled<4>(cs::identity<8>)));
static_assert(cs::output_shift(cs::dct4<64, cs::fixed_point>) == 6);
static_assert(cs::worst_error<std::int16_t>(cs::dct4<4, cs::fixed_point>) < 1);

constexpr auto mean = cs::traced_integers<1, 2, std::int32_t, -32768, 32767>(
    [](const auto* x, auto* y) { y[0] = cs::narrow<std::int16_t>((x[0] + x[1] + 1) >> 1); });
static_assert(cs::require_no_overflow(mean) && cs::worst_error(mean, cs::linear_part(mean)) < 1);
static_assert(cs::require_close(cs::linear_part(mean), cs::dct2<2, cs::keep<1>>, 1));

}  // namespace

extern "C" [[gnu::noinline]] int first_failure() {
  if (!matches_definition<float, 1>(cs::dct4<64>)) return 1;
  if (!matches_definition<double, 0>(cs::dct2<30>)) return 2;
  if (!matches_definition<float, 0>(cs::dct2<105>)) return 3;
  if (!keeps_signs()) return 4;
  if (!matches_definition<long double, 1>(cs::dct4<20>)) return 15;
  // These bits are the same on every processor. The tests of each option show that they are right.
  if (!has_bits<3705122831U, std::int16_t, 64, 32767>(cs::dct4<64, cs::fixed_point>)) return 5;
  if (!has_bits<1194447874U, std::int32_t, 36, 2147483647>(cs::mdct<18, cs::fixed_point, cs::window::sine>))
    return 6;
#if defined(__aarch64__)  // where GCC 12 has dropped this call
  if (checksum(cs::dct4<256, cs::fixed_point>(opaque(noise<std::int32_t, 256>(2147483647)))) != 4048174059U)
    return 23;
#endif
#if COSMITH_EXACT_ROUNDING
  if (!has_bits<41521937U, float, 128, 1>(cs::dct4<128, cs::reproducible>)) return 7;
  if (!has_bits<4058194988U, double, 24, 1>(cs::dct2<24, cs::reproducible>)) return 8;
  if (!has_bits<0U, float, 128, 0>(cs::dct4<128, cs::reproducible>)) return 9;
  constexpr auto magnitudes = cs::rfft<16, cs::magnitude_output, cs::reproducible>;
  if (!has_bits<841353243U, float, 16, 1>(magnitudes)) return 16;
  if (!has_bits<2848178698U, double, 16, 1>(magnitudes)) return 17;
#endif
  if (!has_exponent<2577641473U, std::int16_t, 128>(cs::rfft<128, cs::block_floating_point>)) return 13;
  if (!has_exponent<1302779887U, std::int32_t, 64>(cs::fft<32, cs::block_floating_point>)) return 14;
  if (!has_exponent<3188606252U, std::int16_t, 128>(cs::dct4<128, cs::block_floating_point>)) return 19;
  if (!has_exponent<275584080U, std::int16_t, 130>(cs::irfft<128, cs::block_floating_point>)) return 20;
  if (!matches_definition<float, 1>(cs::dct4<128>)) return 21;
  if (!pixels_saturate()) return 22;
  if (!batches_make_a_block()) return 10;
  if (!streams_return_samples()) return 11;
  if (!convolver_filters()) return 18;
#if defined(LEAST_LANES)
  if (cs::active_lanes<float>(cs::dct4<64>) < LEAST_LANES) return 12;
#endif
  return 0;
}

#if !defined(BARE_METAL)
namespace {
/// Windows promises only 16 bytes of alignment, and GCC there has assumed more.
[[gnu::noinline]] int first_failure_below(std::size_t bytes) {
  void* const taken = __builtin_alloca(bytes);
  asm volatile("" : : "r"(taken) : "memory");
  return first_failure();
}
}  // namespace

int main() {
  for (std::size_t bytes = 16; bytes <= 64; bytes += 16)
    if (const int failure = first_failure_below(bytes)) return failure;
  return 0;
}
#endif

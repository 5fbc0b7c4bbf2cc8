#define COSMITH_VERIFY_UP_TO 0
#include <cosmith/cosmith.hpp>
#include <cstdio>

// For forms.sh. FORM names one way to call. This prints whether that call gives the right values, and whether
// `verify` accepts its kernel.

namespace cs = cosmith;

namespace {

constexpr int n = 16;
using buffer = std::array<float, 4 * n>;

/// `reproducible` leaves out `long double`, whose scalar program would hide a gap in the check of channels.
constexpr auto dct = cs::dct2<n, cs::reproducible, cs::convert_samples>;
constexpr auto fft = cs::fft<n>;
using analysis = cs::mdct_stream<float, n>;
using synthesis = cs::imdct_stream<float, n>;

struct outcome {
  bool is_right;
  bool is_verified;
};

constexpr buffer ones = [] {
  buffer x{};
  x.fill(1);
  return x;
}();

bool is_near(float a, float b) { return a - b < 1e-4F && b - a < 1e-4F; }

// Each is a template, so that only the chosen one is compiled.

template <auto K = dct>
outcome plain(buffer y) {
  K(ones.data(), y.data());
  return {is_near(y[0], n), cs::verify(K)};
}

template <auto K = dct>
outcome strided(buffer y) {
  K(ones.data(), cs::strided(y.data(), 2));
  return {is_near(y[0], n), cs::verify(K)};
}

template <auto K = cs::half_imdct<72, cs::lanes<4>>>
outcome shared(const buffer& /*y*/) {
  const std::array<float, 72> x{1};
  std::array<float, 72> y{}, expected{};
  K(cs::strided(x.data(), 1), y);
  K(x, expected);
  return {is_near(y[0], expected[0]), cs::verify(K)};
}

template <auto K = dct>
outcome converted(const buffer& /*y*/) {
  std::array<std::int16_t, n> samples{};
  K(ones.data(), samples.data());
  return {samples[0] == n, cs::verify(K)};
}

template <auto K = dct>
outcome channels(buffer y) {
  K.batch(cs::strided(ones.data(), 4, 1), cs::strided(y.data(), 4, 1), 4);
  return {is_near(y[0], n), cs::verify(K)};
}

template <auto K = cs::dct2<8>>
outcome batch(buffer y) {
  K.batch(ones.data(), y.data(), 8);
  return {is_near(y[0], 8), cs::verify(K)};
}

template <auto K = fft>
outcome split_input(buffer y) {
  K(cs::split_complex(ones.data(), ones.data()), y.data());
  return {is_near(y[0], n), cs::verify(K)};
}

template <auto K = fft>
outcome split_output(buffer y) {
  K(ones.data(), cs::split_complex(y.data(), y.data() + n));
  return {is_near(y[0], n), cs::verify(K)};
}

template <class Stream = analysis>
outcome analysed(buffer y) {
  Stream stream;
  const buffer x{1};
  stream.process(x.data(), y.data());
  stream.process(x.data() + n, y.data());
  buffer expected{};
  cs::mdct<n>(x.data(), expected.data());
  return {is_near(y[0], expected[0]), cs::verify(Stream{})};
}

template <class Stream = synthesis>
outcome synthesised(buffer y) {
  Stream().process(ones.data(), y.data());
  buffer expected{};
  cs::imdct<n>(ones.data(), expected.data());
  return {is_near(y[0], expected[0]), cs::verify(Stream{})};
}

template <int Length = n>
outcome folded(buffer y) {
  y = ones;
  cs::tdac::fold<Length>(y.data(), ones.data());
  return {is_near(y[0], 2), cs::verify(cs::tdac::fold<Length>)};
}

template <int Length = n>
outcome unfolded(buffer y) {
  y = ones;
  cs::tdac::unfold<Length>(y.data(), ones.data());
  return {is_near(y[0], 0), cs::verify(cs::tdac::unfold<Length>)};
}

template <int Count = n>
outcome multiplied(buffer y) {
  cs::pointwise::multiply_conjugate<Count>(ones.data(), ones.data(), y.data());
  return {is_near(y[0], 2), cs::verify(cs::pointwise::multiply_conjugate<Count>)};
}

template <class Filter = cs::convolver<float, 4, 8>>
outcome convolved(buffer y) {
  Filter filter;
  filter.set_response(ones.data(), 8);
  filter.process(ones.data(), y.data());
  return {is_near(y[0], 1), cs::verify(Filter{})};
}

template <auto K = cs::fft<n, cs::power_output>>
outcome squared(buffer y) {
  K(ones.data(), y.data());
  return {is_near(y[0] / n, 2 * n), cs::verify(K)};
}

template <class... Outcome>
void print(Outcome... found) {
  (std::printf("%s and %s\n", found.is_right ? "right" : "wrong", found.is_verified ? "verified" : "caught"),
   ...);
}

}  // namespace

int main() {
#if defined(FORM)
  print(FORM({}));
#else
  print(plain({}), strided({}), shared({}), converted({}), channels({}), batch({}), split_input({}),
        split_output({}), analysed({}), synthesised({}), folded({}), unfolded({}), multiplied({}),
        convolved({}), squared({}));
#endif
}

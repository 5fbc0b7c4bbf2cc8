#include <random>

#include "support/kernel_checks.hpp"

namespace cs = cosmith;
using test::numbers;

namespace {

template <class Real, int L>
void check_seam() {
  const numbers x = test::random_numbers(L, 1), w = test::random_numbers(L, 2);
  numbers folded(L), unfolded(L);
  for (std::size_t i = 0, j = L - 1; i < j; ++i, --j) {
    folded[i] = x[i] * w[j] + x[j] * w[i];
    folded[j] = x[j] * w[j] - x[i] * w[i];
    unfolded[i] = x[i] * w[j] - x[j] * w[i];
    unfolded[j] = x[i] * w[i] + x[j] * w[j];
  }
  for (const auto where : {test::placement::at_start, test::placement::at_end}) {
    const test::guarded<Real> a(x, where), b(x, where), slope(w, where);
    cs::tdac::fold<L>(a.data(), slope.data());
    cs::tdac::unfold<L>(b.data(), slope.data());
    CHECK(test::relative_error(a.values(), folded) < test::error_limit<Real>);
    CHECK(test::relative_error(b.values(), unfolded) < test::error_limit<Real>);
  }
}

template <int N, auto... Options>
void check_streams() {
  const test::spec s = test::spec_of<decltype(cs::mdct<N, Options...>)>,
                   back = test::spec_of<decltype(cs::imdct<N, Options...>)>;
  cs::mdct_stream<float, N, Options...> analysis;
  cs::imdct_stream<float, N, Options...> synthesis;
  numbers frame(2 * N), tail(N);
  for (unsigned round = 0; round < 3; ++round) {
    const numbers x = test::random_numbers(N, round);
    const test::guarded<float> a(x, test::placement::at_end), b(x, test::placement::at_start);
    analysis.process(a.data(), a.data());
    synthesis.process(b.data(), b.data());
    frame.erase(frame.begin(), frame.begin() + N);
    frame.insert(frame.end(), x.begin(), x.end());
    CHECK(test::relative_error(a.values(), test::reference(s, frame)) < 3e-7);
    const numbers whole = test::reference(back, x);
    for (std::size_t i = 0; i < N; ++i) tail[i] += whole[i];
    CHECK(test::relative_error(b.values(), tail) < 3e-7);
    tail.assign(whole.begin() + N, whole.end());
  }
}

template <class Array>
numbers widened(const Array& values) {
  return {values.begin(), values.end()};
}

}  // namespace

TEST_CASE("the half MDCT and the seams give their known values") {
  constexpr auto spectrum = cs::half_mdct<4>(std::array{1.0, 2.0, 3.0, 4.0});
  CHECK(test::relative_error(widened(spectrum), {-7.7237808L, -0.2234667L, -0.5015754L, 0.2041955L}) < 1e-7);
  constexpr auto seam = [] {
    std::array samples{1.0, 2.0, 3.0, 4.0};
    cs::tdac::unfold<4>(samples, cs::window_values<double, 4, cs::window::sine>);
    return samples;
  }();
  CHECK(test::relative_error(widened(seam), {0.2004240L, -0.0037715L, 3.6055493L, 4.1182314L}) < 1e-7);
}

TEST_CASE("seams match their definition at any even length") {
  check_seam<float, 2>();
  check_seam<float, 62>();
  check_seam<float, 120>();
  check_seam<double, 18>();
}

TEST_CASE("folded frames give the windowed MDCT") {
  constexpr int n = 32;
  const numbers x = test::random_numbers(2 * n, 1);
  std::vector<double> samples(x.begin(), x.end());
  for (const int seam : {0, n})
    cs::tdac::fold<n>(samples.data() + seam, cs::window_values<double, n, cs::window::kbd<4>>);
  cs::half_mdct<n>(samples.data() + n / 2, samples.data() + n / 2);
  const test::spec s{.kind = test::kind::mdct, .n = n, .window = cs::window::kbd<4>};
  CHECK(test::relative_error(widened(std::span(samples).subspan(n / 2, n)), test::reference(s, x)) < 6e-16);
}

TEST_CASE("any sequence of block sizes and slopes reconstructs") {
  struct frame {
    int start, size, slope;
  };
  std::mt19937 random(1);
  std::vector<frame> frames{{0, 8, 0}};
  while (frames.size() < 300) {
    const frame last = frames.back();
    const int size = std::array{8, 24, 128}[random() % 3];
    const int slope = std::min({last.size, size, std::array{8, 24, 128}[random() % 3]});
    frames.push_back({last.start + last.size, size, slope});
  }
  const numbers x = test::random_numbers(frames.back().start + frames.back().size, 2);
  std::vector<float> y(x.begin(), x.end());
  const auto for_each = [&](int frame::* length, const auto& work) {
    for (const frame& f : frames) {
      const bool is_listed =
          cs::with_size<8, 24, 128>(f.*length, [&](auto n) { work(n, y.data() + f.start); });
      REQUIRE(is_listed == (f.*length != 0));
    }
  };
  for_each(&frame::slope, [](auto n, float* seam) {
    cs::tdac::fold<n()>(seam - n / 2, cs::window_values<float, n(), cs::window::vorbis>);
  });
  for_each(&frame::size, [](auto n, float* start) { cs::half_mdct<n()>(start, start); });
  CHECK(test::relative_error(widened(y), x) > 1);
  for_each(&frame::size, [](auto n, float* start) { cs::half_imdct<n()>(start, start); });
  for_each(&frame::slope, [](auto n, float* seam) {
    cs::tdac::unfold<n()>(seam - n / 2, cs::window_values<float, n(), cs::window::vorbis>);
  });
  CHECK(test::relative_error(widened(y), x) < 4e-7);
}

TEST_CASE("streams match the definition") {
  check_streams<6, cs::window::sine>();
  check_streams<120, cs::window::low_overlap<30>>();
  check_streams<1024, cs::window::kbd<4>, cs::norm::ortho>();
}

TEST_CASE("the samples under the zeros of a low overlap are not read") {
  std::array<float, 240> frame{};
  std::fill_n(frame.begin(), 45, std::nanf(""));
  std::fill_n(frame.rbegin(), 45, std::nanf(""));
  CHECK(cs::mdct<120, cs::window::low_overlap<30>>(frame) == std::array<float, 120>{});
  CHECK(cs::mdct<4, cs::window::low_overlap<2>>(std::array<float, 8>{frame[0]}) == std::array<float, 4>{});
}

#include "support/kernel_checks.hpp"

// Plans that no public name makes, as machine code and in constant expressions.

namespace {

using namespace cosmith::detail;

constexpr int n = 256;
constexpr machine four_lanes{COSMITH_VECTOR_BYTES > 0 ? 4 : 1, COSMITH_VECTOR_BYTES > 0 ? 4 : 1};

/// The real FFT of 200 samples, times a window that the call supplies.
struct supplied_window {
  static constexpr spec computed{
      .kind = kind::rfft, .n = n, .window = {window_shape::table, 200, 0}, .samples = 200};
  static constexpr cosmith::detail::target target{four_lanes};

  static constexpr void build(plan& p) {
    p.open(200, n + 2, {.machine = four_lanes, .max_radix = 4});
    const view frame = scratch(p, n);
    const affine i = repeat_joined(p, {0, 200}, neighbour::next);
    frame.set(i, input_of(p)[i] * supplied_at(p, i));
    frame.set(repeat_joined(p, {200, n}, neighbour::next), zero(p));
    copy(p, n / 2 + 1, real_fft(p, n, frame, one(p)), interleaved(output_of(p)), neighbour::previous);
    fuse(p);
  }
};

struct own_route {
  static constexpr spec computed{.kind = kind::dct4, .n = n};

  static constexpr void build(plan& p) {
    constexpr fft_pass first{8, butterfly::straight_line, placing::sorted},
        later{4, butterfly::straight_line, placing::in_place};
    route r{.machine = four_lanes};
    r.ffts.push(in_frequency(n / 2, 1, 0));
    r.ffts.at[0].passes = {{first, later, later}, 3};
    build_plan(p, computed, {four_lanes}, r);
  }
};

/// With one lane, a short FFT is long enough for a band.
struct depth_first {
  static constexpr spec computed{.kind = kind::fft, .n = 1024};
  static constexpr cosmith::detail::target target{};

  static constexpr void build(plan& p) {
    build_plan(p, computed, target, route_from(computed, target.machine, {{4, 4, 4, 4, 4}, sketch::split}));
  }
};

template <class Source>
using program_of = real_program<Source, no_window, float, float>;

template <class Real>
constexpr std::array<Real, 200> ramp = [] {
  std::array<Real, 200> w{};
  for (Real step = 0; Real & value : w) value = ++step / 128;
  return w;
}();

constexpr auto with_ramp(const float* x) {
  return with_factors<port_on<adjacent<const float>>, const float*>{port_at(x), ramp<float>.data()};
}

}  // namespace

TEST_CASE("a factor that is known only at run time joins a pass that has twiddles") {
  STATIC_REQUIRE(pass_count(plan_of<supplied_window>()) == 4 + 1);
  STATIC_REQUIRE(is_exact_program<supplied_window, supplied_window::computed>);
  test::check_function<float>(supplied_window::computed,
                              [](const float* x, float* y) {
                                native_code<program_of<supplied_window>>::run(with_ramp(x), port_at(y),
                                                                              on_stack{});
                              },
                              3e-7, {ramp<long double>.begin(), ramp<long double>.end()});

  constexpr auto bins = [] {
    std::array<float, n + 2> y{};
    run_constant<program_of<supplied_window>>(with_ramp(ramp<float>.data()), port_at(y.data()),
                                              blocks_of<supplied_window>{});
    return y;
  }();
  const test::numbers w(ramp<long double>.begin(), ramp<long double>.end());
  CHECK(test::relative_error({bins.begin(), bins.end()}, test::reference(supplied_window::computed, w, w)) <
        3e-7);
}

TEST_CASE("a route of one's own becomes machine code") {
  STATIC_REQUIRE(pass_count(plan_of<own_route>()) == 3 + 1);
  test::check_function<float>(
      own_route::computed,
      [](const float* x, float* y) {
        native_code<program_of<own_route>>::run(port_at(x), port_at(y), on_stack{});
      },
      3e-7);
}

TEST_CASE("a band runs, and is checked, in turns") {
  STATIC_REQUIRE(block_of<depth_first, 2>().band.slices == 4);
  STATIC_REQUIRE(is_exact_program<depth_first, depth_first::computed>);
  test::check_function<float>(
      depth_first::computed,
      [](const float* x, float* y) {
        native_code<program_of<depth_first>>::run(port_at(x), port_at(y), on_stack{});
      },
      3e-7);
}

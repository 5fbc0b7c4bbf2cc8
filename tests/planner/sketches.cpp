#include <cosmith/detail/planner/routes.hpp>
#include <numeric>
#include <random>

#include "support/catch.hpp"
#include "support/generated.hpp"

// The FFT in time: the rows of the table, the sketches of the model, and any others that `./dev tune` may
// try.

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;
using cosmith::generator::program;

/// Every kind, in both directions, that is one FFT at this size.
std::vector<spec> kernels_of_size(int n) {
  std::vector<spec> all;
  for (int k = 0; k < std::ssize(kinds); ++k)
    for (const bool inverse : {false, true})
      if (const spec s{static_cast<kind>(k), inverse, n}; can_be_sketched(s)) all.push_back(s);
  return all;
}

std::vector<int> radices_of(const sketch& k) { return {k.radices, k.radices + k.passes()}; }

/// None if it is in frequency.
std::vector<int> radices_in_time(const program& p) {
  std::vector<int> radices;
  for (const fft_route& fft : p.plan->route.ffts)
    for (const fft_pass& pass : fft.passes)
      if (fft.decimation == decimation::in_time) radices.push_back(pass.radix);
  return radices;
}

/// With a window, zeros or a frame in two halves, as far as its kind has them.
program with_options(spec s, target t, const route& r) {
  if (is_fourier(s) && !s.inverse) {
    s.window.shape = window_shape::hann;
    s.samples = s.n - s.n / 4;
  } else if (reduction_of(s) == reduction::mdct) {
    s.window.shape = window_shape::sine;
    (s.inverse ? t.output : t.input) = cut::halves;
  } else {
    t.output_is_write_only = true;
  }
  return generate(s, t, r);
}

sketch random_sketch(std::mt19937& random, const spec& like, const machine& m) {
  const auto among = [&](std::initializer_list<int> all) { return all.begin()[random() % all.size()]; };
  sketch k{{}, m.lanes == 1 ? 0 : among({sketch::split, sketch::first_interleaved, sketch::all_interleaved})};
  const int passes = among({2, 2, 3, 3, 4});
  k.radices[0] = among({2, 4, 6, 8, 12, 16});
  for (int i = 1; i < passes; ++i) k.radices[i] = among({2, 3, 4, 5, 6, 7, 8});
  k.choices |= among({0, sketch::two_twiddles}) | among({0, sketch::overlapped});
  if (passes == 2) k.choices |= among({0, sketch::unrolled});
  if (core_type(like) == 4) k.choices |= among({0, sketch::mirrored});
  if (has_ends_to_fuse(like)) k.choices |= among({0, sketch::fused_ends});
  return k;
}

int length_of(const sketch& k) {
  return std::accumulate(k.radices, k.radices + k.passes(), 1, std::multiplies{});
}

}  // namespace

TEST_CASE("each row of the table is taken, and is exact for every kernel of its family") {
  for (const measured_route& row : measured::routes) {
    int served = 0;
    for (const spec& s : kernels_of_size(row.n)) {
      if (!is_for(row, s, row.machine)) continue;
      INFO(describe(s) << ", " << row.machine.lanes << " lanes");
      const program p = generate(s, {row.machine});
      CHECK(radices_in_time(p) == radices_of(row.sketch));
      CHECK(is_exact(p));
      CHECK(is_exact(with_options(s, {row.machine}, p.plan->route)));
      ++served;
    }
    CHECK(served > 0);
  }
}

TEST_CASE("the model's sketch is sound at every size") {
  int found = 0;
  for (int n = 1; n <= 65536; ++n) {
    if (!is_smooth(n)) continue;
    for (const measured_machine& known : measured::machines)
      for (const spec& s :
           {spec{kind::fft, false, n}, spec{kind::dct4, false, n}, spec{kind::dct3, false, n}}) {
        const sketch k = can_be_sketched(s) ? fitted_sketch(s, known.machine, known.weights) : sketch{};
        if (k.passes() == 0) continue;
        ++found;
        if (k.passes() < 2 || length_of(k) != inner_length(s) || !is_sound(k, known.machine))
          FAIL(describe(s) << ", " << known.machine.lanes << " lanes");
      }
  }
  CHECK(found > 10000);
}

TEST_CASE("any sound sketch is exact, on any machine") {
  std::mt19937 random(1);
  const std::vector<spec> all = kernels_of_size(16);
  for (int tried = 0; tried < 1500;) {
    const target t = width_in_turn(tried);
    spec s = all[random() % all.size()];
    const sketch k = random_sketch(random, s, t.machine);
    if (!is_sound(k, t.machine)) continue;
    s.n = length_of(k) * (s.kind == kind::fft ? 1 : 2);
    INFO(describe(s) << ", draw " << tried);
    const route r = route_from(s, t.machine, k);
    REQUIRE(is_exact(tried % 2 == 0 ? generate(s, t, r) : with_options(s, t, r)));
    ++tried;
  }
}

TEST_CASE("the exact check refuses a sketch whose mirrored blocks do not pair up") {
  const spec s{kind::dct4, false, 2 * 8 * 3 * 4};
  const sketch k{{8, 3, 4}, sketch::mirrored};
  CHECK_FALSE(is_sound(k, avx2_floats.machine));
  CHECK_FALSE(is_exact(generate(s, avx2_floats, route_from(s, avx2_floats.machine, k))));
}

TEST_CASE("overlapping reorders a block within the registers") {
  const spec s{kind::dct4, false, 1024};
  const auto along = [&](int choices) {
    return generate(s, avx2_floats, route_from(s, avx2_floats.machine, {{8, 4, 4, 4}, choices}));
  };
  const auto operations = [](const block& b) {
    std::vector<opcode> all;
    std::ranges::transform(b.code, std::back_inserter(all), &instruction::op);
    return all;
  };
  const program plain = along(sketch::split), overlapped = along(sketch::overlapped);
  CHECK(operations(overlapped.blocks[1]) != operations(plain.blocks[1]));
  for (std::size_t i = 0; i < plain.blocks.size(); ++i) {
    CHECK(std::ranges::is_permutation(operations(overlapped.blocks[i]), operations(plain.blocks[i])));
    CHECK(overlapped.blocks[i].slot_count <= std::max(plain.blocks[i].slot_count, 16));
  }
}

TEST_CASE("the route of a fallback is exact, shorter on the whole, and fits the same workspace") {
  const target own{.machine = machine_with(4, 4, 16), .output_is_write_only = true};
  target fallback = own;
  fallback.is_fallback = true;
  const auto length_of_code = [](const program& p) {
    return std::accumulate(p.blocks.begin(), p.blocks.end(), 0,
                           [](int sum, const block& b) { return sum + b.code.size; });
  };
  int lengths[2]{};
  for (int n = 1, turn = 0; n <= 65536; ++n)
    for (const spec& s : is_smooth(n) ? kernels_of_size(n) : std::vector<spec>{}) {
      const sketch k = measured_sketch(s, own.machine);
      if (k.passes() == 0) continue;
      INFO(describe(s));
      const sketch light = lightened(k, s, own.machine);
      REQUIRE((length_of(light) == inner_length(s) && is_sound(light, own.machine)));
      if (++turn % (n <= 512 ? 3 : n <= 8192 ? 97 : 2003) != 0) continue;
      const program full = generate(s, own), small = generate(s, fallback);
      CHECK(is_exact(small));
      CHECK(small.scratch <= full.scratch);
      lengths[0] += length_of_code(full);
      lengths[1] += length_of_code(small);
    }
  CHECK(lengths[1] < lengths[0] * 0.95);
}

#include <cosmith/detail/algorithms/lines.hpp>
#include <cosmith/detail/transforms/validate.hpp>
#include <random>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;
using cosmith::method;
using cosmith::detail::fault;
using cosmith::detail::readout;
using cosmith::detail::window_shape;

using cosmith::detail::kind_count;
using cosmith::detail::method_count;

void check_generated(const spec& s, const target& t) {
  INFO(describe(s) << ", " << t.machine.lanes << " lanes, batch " << t.batch << ", compact "
                   << t.machine.compact << ", write-only " << t.output_is_write_only);
  const auto p = cosmith::generator::generate(s, t);
  REQUIRE(is_exact(p));
  numbers x, expected;
  for (int i = 0; i < std::max(t.batch, 64 / output_reals(s) / t.batch * t.batch); ++i) {
    const numbers one = random_numbers(input_reals(s), static_cast<unsigned>(i)), result = reference(s, one);
    x.insert(x.end(), one.begin(), one.end());
    expected.insert(expected.end(), result.begin(), result.end());
  }
  CHECK(relative_error(interpreted<double>(p, numeric_tables(p))(x), expected) <
        (s.readout == readout::power ? 12e-16 : 6e-16));
}

}  // namespace

TEST_CASE("random mixes of kind, size, options and target match the definition") {
  std::mt19937 random(2);
  const auto below = [&](int limit) { return static_cast<int>(random() % static_cast<unsigned>(limit)); };
  for (int done = 0; done < 4000;) {
    // The FFTs have the most options.
    const kind drawn = done % 4 > 0    ? static_cast<kind>(below(kind_count))
                       : below(2) == 0 ? kind::fft
                                       : kind::rfft;
    spec s{drawn, below(2) == 1, 1 + below(below(3) > 0 ? 40 : 400)};
    if (is_block(s)) s.rows = 1 + below(below(8) > 0 ? 33 : 100);
    s.norm = static_cast<cosmith::norm>(below(4));
    s.method = below(3) == 0 ? method::automatic : static_cast<method>(below(method_count));
    if (below(4) == 0) s.scale_numerator = -3, s.scale_denominator = 7;
    if (s.kind == kind::mdct) s.window = {static_cast<window_shape>(below(5)), 2 + 2 * below(4), 1};
    if (below(4) == 0 && keep_fault(s, 1) == fault::none)
      keep_first(s, 1 + below(s.kind == kind::rfft && !s.inverse ? s.n / 2 + 1 : s.n));
    if (below(2) == 0 && padding_fault(s, 1) == fault::none) s.samples = 1 + below(s.n);
    if (below(2) == 0 && is_fourier(s) && signal_length(s) > 2)
      s.window = {static_cast<window_shape>(below(11)), 4, 1};
    if (s.window.shape == window_shape::table) continue;
    if (is_fourier(s) && !s.inverse) s.readout = static_cast<readout>(below(3));
    s.reproducible = below(5) == 0;
    if (size_fault(s.kind, s.rows, s.n) != fault::none || options_fault(s) != fault::none) continue;

    target t = width_in_turn(done);
    t.machine.compact = below(6) == 0;
    t.output_is_write_only = below(2) == 0;
    if (below(3) == 0 && batches_in_lanes(s)) t.batch = t.machine.lanes;
    check_generated(s, t);
    ++done;
  }
}

TEST_CASE(
    "the exact check tells the powers of bins from those of their mirror images, and from their roots") {
  for (const target& t : {target{}, avx512_floats}) {
    auto p = cosmith::generator::generate({.kind = kind::fft, .n = 12, .readout = readout::power}, t);
    REQUIRE(is_exact(p));
    p.spec.inverse = true;
    p.spec.norm = cosmith::norm::forward;
    CHECK(!is_exact(p));
    p.spec = {.kind = kind::fft, .n = 12, .readout = readout::magnitude};
    CHECK(!is_exact(p));
  }
}

TEST_CASE("programs for split complex numbers and for streams are exact") {
  using cosmith::detail::cut;
  for (const int n : {2, 6, 8, 16, 30, 58, 64, 94, 120, 256, 960, 2048})
    for (target t : every_width)
      for (const auto kind : {kind::fft, kind::rfft, kind::mdct})
        for (int form = 0; form < 16; ++form) {
          spec s{kind, form % 2 == 1, n};
          if (form / 2 % 2 == 1) s.method = n <= 64 ? method::direct : method::automatic;
          if (form / 2 % 2 == 1 && !s.inverse) s.keep = n / 2;
          t.input = form / 4 % 2 == 1 && has_complex_input(s) ? cut::parts : cut::none;
          t.output = form / 8 == 1 && has_complex_output(s) ? cut::parts : cut::none;
          if (kind == kind::mdct) (s.inverse ? t.output : t.input) = cut::halves;
          if (kind == kind::mdct && form >= 4) s.window = {window_shape::low_overlap, 2, 0};
          INFO(describe(s) << ", " << t.machine.lanes << " lanes, form " << form);
          REQUIRE(is_exact(cosmith::generator::generate(s, t)));
        }
}

TEST_CASE("the integer programs are exact in every number of lanes") {
  for (int kind = 0, turn = 0; kind < kind_count; ++kind)
    for (const int n : {1, 2, 8, 12, 31, 32, 45, 64, 120, 122, 251, 256, 502, 1024})
      for (const bool inverse : {false, true})
        for (const bool block_floating : {false, true})
          for (const int sample_bits : {16, 32}) {
            spec s{static_cast<test::kind>(kind), inverse, n};
            s.fixed_point = true;
            s.block_floating = block_floating;
            if (is_block(s)) s.rows = 12;
            if (size_fault(s.kind, s.rows, n) != fault::none || options_fault(s) != fault::none) continue;
            const target t = width_in_turn(turn++);
            INFO(describe(s) << ", " << sample_bits << " bits, " << t.machine.lanes << " lanes");
            const spec scaled = cosmith::generator::generate_integer(s, sample_bits).code.spec;
            REQUIRE(is_exact(cosmith::generator::generate(scaled, t)));
          }
}

TEST_CASE("a reproducible program gives the same bits in every number of lanes") {
  for (int kind = 0; kind < kind_count; ++kind)
    for (const int n : {2, 8, 12, 31, 32, 45, 64, 120, 122, 256, 1024})
      for (const bool inverse : {false, true}) {
        spec s{.kind = static_cast<test::kind>(kind), .inverse = inverse, .n = n, .reproducible = true};
        if (is_block(s)) s.rows = 12;
        if (size_fault(s.kind, s.rows, n) != fault::none) continue;
        INFO(describe(s));
        numbers x = random_numbers(input_reals(s), 1), first;
        x.resize(3 * x.size());  // Zeros and an impulse show the signs of zeros.
        x.back() = 1;
        for (const target& t : every_width) {
          const auto p = cosmith::generator::generate(s, t);
          const numbers y = interpreted<float>(p, numeric_tables(p))(x);
          if (first.empty()) first = y;
          REQUIRE(y == first);
          REQUIRE(std::ranges::none_of(y, [](long double v) { return v == 0 && std::signbit(v); }));
        }
      }
}

TEST_CASE("every named method works at every power of two") {
  for (const auto kind : {kind::dct2, kind::dct3, kind::dct4})
    for (int m = 0; m < method_count; ++m)
      for (int n = 1; n <= 1024; n *= 2)
        for (const target& t : every_width)
          if (const spec s{.kind = kind, .n = n, .method = static_cast<method>(m)};
              options_fault(s) == fault::none)
            check_generated(s, t);
}

TEST_CASE("the MDCT works at the sizes of the codecs, and at every even size to 300") {
  std::vector<int> sizes{320, 360, 480, 512, 960, 1024, 2048, 4096};
  for (int n = 2; n <= 300; n += 2) sizes.push_back(n);
  for (const int n : sizes)
    for (const bool inverse : {false, true}) {
      const spec s{.kind = kind::mdct, .inverse = inverse, .n = n, .window = {window_shape::vorbis, 0, 0}};
      check_generated(s, width_in_turn(n / 2));
      for (const target& t : every_width) REQUIRE(is_exact(cosmith::generator::generate(s, t)));
    }
}

TEST_CASE("pruned loops are exact") {
  for (const auto kind : {kind::dct1, kind::dst1, kind::dct2, kind::dst2, kind::dct3, kind::dct4, kind::mdct})
    for (const int n : {441, 514, 960, 1023, 4096})
      for (const int count : {1, 13, 16, 65, n / 2, n - 1})
        for (const target& t : every_width)
          if (size_fault(kind, 1, n) == fault::none) {
            const spec s{.kind = kind, .n = n, .keep = count};
            INFO(describe(s) << ", " << t.machine.lanes << " lanes");
            REQUIRE(is_exact(cosmith::generator::generate(s, t)));
          }
}

TEST_CASE("the largest blocks are exact") {
  for (const auto& [rows, columns] :
       {std::pair{256, 256}, std::pair{251, 47}, std::pair{1, 256}, std::pair{256, 1}})
    for (const bool inverse : {false, true})
      check_generated({kind::dct2_2d, inverse, columns, rows}, inverse ? every_width[2] : avx512_floats);
}

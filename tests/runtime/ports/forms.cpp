#include <ranges>

#include "support/kernel_checks.hpp"

namespace cs = cosmith;
using test::guarded;
using test::numbers;
using test::placement;

namespace {

constexpr long double untouched = 99;

/// `count` transforms of `length` elements with `parts` reals each, between unmapped pages and marked gaps.
class scattered {
 public:
  scattered(int length, int parts, int count, std::ptrdiff_t step, std::ptrdiff_t apart)
      : stride(step),
        distance(apart),
        first_(stride < 0 ? -stride * (length - 1) * parts : 0),
        blank_(
            static_cast<std::size_t>((std::abs(stride) * (length - 1) + distance * (count - 1) + 1) * parts),
            untouched),
        memory_(blank_, stride < 0 ? placement::at_start : placement::at_end) {
    for (int t = 0; t < count; ++t)
      for (int i = 0; i < length * parts; ++i)
        places_.push_back(data() + (t * distance + i / parts * stride) * parts + i % parts);
  }

  float* data() const { return memory_.data() + first_; }

  void fill(const numbers& x) {
    for (std::size_t i = 0; i < x.size(); ++i) *places_[i] = static_cast<float>(x[i]);
  }

  /// Checks that nothing else was written.
  numbers take() {
    numbers y;
    for (float* place : places_)
      y.push_back(static_cast<long double>(std::exchange(*place, float{untouched})));
    CHECK(memory_.values() == blank_);
    return y;
  }

  const std::ptrdiff_t stride, distance;

 private:
  std::ptrdiff_t first_;
  numbers blank_;
  guarded<float> memory_;
  std::vector<float*> places_;
};

numbers reference_batch(const test::spec& s, const numbers& x) {
  numbers y;
  for (auto from = x.begin(); from != x.end(); from += input_reals(s))
    std::ranges::copy(test::reference(s, {from, from + input_reals(s)}), std::back_inserter(y));
  return y;
}

template <bool IsComplex>
auto strided_form(const scattered& buffer) {
  using element = std::conditional_t<IsComplex, std::complex<float>, float>;
  return cs::strided(reinterpret_cast<element*>(buffer.data()), buffer.stride, buffer.distance);
}

template <class Kernel>
void check_strides(Kernel k) {
  constexpr test::spec s = test::spec_of<Kernel>;
  constexpr bool complex_in = has_complex_input(s), complex_out = has_complex_output(s);
  constexpr int inputs = int{Kernel::input_size}, outputs = int{Kernel::output_size};
  struct shape {
    int count;
    std::ptrdiff_t in_stride, in_distance, out_stride, out_distance;
  };
  for (const shape& each : {shape{1, 3, 0, -2, 0}, shape{1, -1, 0, 1, 0}, shape{3, 2, 2 * inputs + 1, 5, 1},
                            shape{19, 19, 1, 21, 1}}) {
    INFO(test::describe(s) << ", count " << each.count << ", stride " << each.in_stride);
    scattered in(inputs, complex_in ? 2 : 1, each.count, each.in_stride, each.in_distance),
        out(outputs, complex_out ? 2 : 1, each.count, each.out_stride, each.out_distance);
    const numbers x = test::random_numbers(input_reals(s) * each.count, 1);
    in.fill(x);
    if (each.count == 1)
      k(strided_form<complex_in>(in), strided_form<complex_out>(out));
    else
      k.batch(strided_form<complex_in>(in), strided_form<complex_out>(out),
              static_cast<std::size_t>(each.count));
    CHECK(test::relative_error(out.take(), reference_batch(s, x)) < 3e-7);
    CHECK(in.take() == x);
  }
}

template <class Kernel>
void check_split_in_place(Kernel k) {
  const test::spec s = test::spec_of<Kernel>;
  const numbers x = test::random_numbers(2 * input_reals(s), 1);
  numbers parts[2], y;
  for (std::size_t i = 0; i < x.size(); ++i) parts[i % 2].push_back(x[i]);
  const guarded<float> re(parts[0], placement::at_end), im(parts[1], placement::at_start);
  k.batch(cs::split_complex(re.data(), im.data()), cs::split_complex(re.data(), im.data()), 2);
  for (std::size_t i = 0; i < x.size(); ++i)
    y.push_back(static_cast<long double>((i % 2 == 0 ? re : im).data()[i / 2]));
  CHECK(test::relative_error(y, reference_batch(s, x)) < 3e-7);
}

constexpr bool forms_agree() {
  const std::array<double, 8> x{1, 0, 2, 0, 4, 0, 8, 0};
  std::array<double, 3> re{}, im{};
  std::array<double, 4> back{};
  cs::rfft<4>(cs::strided(x.data(), 2), cs::split_complex(re.data(), im.data()));
  cs::irfft<4>(cs::split_complex(std::as_const(re).data(), im.data()), cs::strided(&back[3], -1));
  return re == std::array<double, 3>{15, -3, -5} && im[1] == 6 && back == std::array<double, 4>{8, 4, 2, 1};
}

}  // namespace

TEST_CASE("strided calls and interleaved channels touch only their own elements") {
  check_strides(cs::dct2<8>);
  check_strides(cs::half_imdct<120>);
  check_strides(cs::fft<12>);
  check_strides(cs::rfft<20, cs::keep<7>>);
  check_strides(cs::dct2_2d<4, 6>);
}

TEST_CASE("split complex numbers are transformed in place") {
  check_split_in_place(cs::fft<32>);
  check_split_in_place(cs::ifft<600>);
  STATIC_REQUIRE(forms_agree());
  CHECK(forms_agree());
}

TEST_CASE("a range of the wrong length is refused, and nothing is written") {
  const std::vector<float> x{1, 2, 4, 8};
  std::vector<float> y(4, 7), longer(8, 7);
  CHECK_FALSE(cs::dct2<4>(x, longer));
  CHECK_FALSE(cs::dct2<4>(longer, y));
  CHECK_FALSE(cs::dct2<4>(std::span(x).first(3), y.data()));
  CHECK_FALSE(cs::dct2<4>.batch(longer, y, 2));
  CHECK_FALSE(cs::dct2<4>.batch(longer, longer, (std::size_t{1} << 62) + 2));
  CHECK_FALSE(cs::dct2_2d<2, 2>(x, 3, y, 2));
  CHECK_FALSE(cs::mdct_stream<float, 4>().process(x, longer));
  CHECK_FALSE(cs::tdac::fold<4>(y, longer));
  CHECK((y == std::vector<float>(4, 7) && longer == std::vector<float>(8, 7)));

  CHECK((cs::dct2<4>(x, std::span(y)) && y[0] == 15));
  CHECK((cs::dct2<4>(std::ranges::subrange(longer.begin(), longer.begin() + 4), y) && y[0] == 28));
  CHECK((cs::dct2<4>.batch(longer, longer, 2) && longer[4] == 28));
  CHECK((cs::dct2_2d<2, 2>(x, 2, longer, 6) && longer[0] == 15));
}

TEST_CASE("qualified pointers are pointers, and one array may serve unequal sides") {
  float frame[8] = {1}, spectrum[4];
  const float* __restrict in = frame;
  float* const __restrict out = spectrum;
  cs::mdct<4>(in, out);
  cs::mdct<4>(frame, frame);
  CHECK(frame[0] == Approx(0.5555702));
  CHECK(std::equal(spectrum, spectrum + 4, frame));
}

TEST_CASE("with_size calls only for a listed size") {
  int seen = 0;
  const auto note = [&seen](auto n) { seen += decltype(n)::value; };
  CHECK(cs::with_size<64, 128, 64>(std::size_t{64}, note));
  CHECK_FALSE(cs::with_size<64, 128>(96, note));
  CHECK_FALSE(cs::with_size<64, 128>((std::int64_t{1} << 32) + 64, note));
  CHECK(seen == 64);
}

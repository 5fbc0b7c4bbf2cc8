#include <memory>
#include <set>

#include "support/kernel_checks.hpp"

// A strided call takes one of three ways: as a pointer, through a copy, or in code of its own. forms.cpp
// checks that none touches the gaps.

namespace cs = cosmith;
using test::numbers;

namespace {

/// Calls `call(in, out)` at several strides on each side, and gives `check` each result.
template <class In, class Out>
void at_each_stride(const numbers& x, std::size_t outputs, const auto& call, const auto& check) {
  for (const auto& [from, to] : {std::pair<std::size_t, std::size_t>{1, 1}, {1, 2}, {3, 1}, {2, 3}}) {
    INFO("strides " << from << " and " << to);
    std::vector<In> in(x.size() * from);
    std::vector<Out> out(outputs * to);
    for (std::size_t i = 0; i < x.size(); ++i) in[i * from] = static_cast<In>(x[i]);
    call(cs::strided(in.data(), static_cast<std::ptrdiff_t>(from)),
         cs::strided(out.data(), static_cast<std::ptrdiff_t>(to)));
    numbers y;
    for (std::size_t i = 0; i < outputs; ++i) y.push_back(static_cast<long double>(out[i * to]));
    check(y);
  }
}

template <class Real, class Kernel, class... Room>
void check_strided(Kernel k, Room&... room) {
  constexpr test::spec s = test::spec_of<Kernel>;
  INFO(test::describe(s));
  const numbers x = test::random_numbers(input_reals(s), 3), expected = test::reference(s, x);
  at_each_stride<Real, Real>(
      x, expected.size(), [&](auto in, auto out) { k(in, out, room...); },
      [&](const numbers& y) { CHECK(test::relative_error(y, expected) < test::error_limit<Real>); });
}

/// For a call whose bits may not depend on its form.
template <class In, class Out>
void check_like_pointers(std::size_t inputs, std::size_t outputs, const auto& call) {
  numbers x = test::random_numbers(static_cast<int>(inputs), 5);
  for (auto& each : x) each = std::round(each * 8000);
  const std::vector<In> in(x.begin(), x.end());
  std::vector<Out> out(outputs);
  call(in.data(), out.data());
  CHECK(out[2] != 0);
  at_each_stride<In, Out>(x, outputs, call,
                          [&](const numbers& y) { CHECK(y == numbers(out.begin(), out.end())); });
}

constexpr bool comes_back() {
  std::array<float, 120> x{1, 2, 3}, back{};
  std::array<float, 240> bins{};
  cs::half_mdct<120, cs::scale<2, 120>>(x, cs::strided(bins.data(), 2));
  cs::half_imdct<120, cs::scale<120, 2>>(cs::strided(bins.data(), 2), back);
  return bins[1] == 0 && back[2] > 2.9999F && back[2] < 3.0001F && back[3] * back[3] < 1e-10F;
}

}  // namespace

TEST_CASE("both directions of a half MDCT are right in the body that they share") {
  check_strided<float>(cs::half_mdct<120, cs::scale<2, 120>>);
  check_strided<float>(cs::half_imdct<120, cs::scale<120, 2>>);
  check_strided<float>(cs::half_mdct<1024, cs::scale<-3>>);
  check_strided<float>(cs::half_imdct<1024, cs::norm::ortho>);
  STATIC_REQUIRE(comes_back());
}

TEST_CASE("a strided call with a workspace has code of its own") {
  const auto room = std::make_unique<cs::kernel_workspace<double, cs::half_imdct<72>>>();
  check_strided<double>(cs::half_imdct<72>, *room);
}

TEST_CASE("integers, streams and seams give the bits of pointers at any stride") {
  check_like_pointers<std::int16_t, float>(67, 12, [](auto in, auto out) {
    cs::rfft<72, cs::zero_padded<67>, cs::keep<6>, cs::convert_samples>(in, out);
  });
  std::set<int> exponents;
  check_like_pointers<std::int16_t, std::int16_t>(
      64, 64, [&](auto in, auto out) { exponents.insert(cs::fft<32, cs::block_floating_point>(in, out)); });
  CHECK((exponents.size() == 1 && !exponents.contains(0)));
  check_like_pointers<float, float>(64, 64, [](auto in, auto out) {
    cs::mdct_stream<float, 64, cs::window::sine> stream;
    stream.process(in, out);
    stream.process(in, out);
    cs::tdac::fold<64>(out, cs::window_values<float, 64, cs::window::sine>);
  });
}

TEST_CASE("a batch with a stride of 1 is a batch of pointers") {
  const numbers x = test::random_numbers(8 * 21, 1);
  const std::vector<float> in(x.begin(), x.end());
  std::vector<float> plain(in.size()), spaced(in.size());
  cs::dct2<8>.batch(in.data(), plain.data(), 21);
  cs::dct2<8>.batch(cs::strided(in.data(), 1), cs::strided(spaced.data(), 1), 21);
  CHECK((plain == spaced && plain.back() != 0));
}

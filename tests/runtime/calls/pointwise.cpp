#include <complex>
#include <vector>

#include "support/kernel_checks.hpp"

namespace {

using namespace test;
namespace cs = cosmith;
using cs::pointwise::multiply;
using cs::pointwise::multiply_add;
using cs::pointwise::multiply_conjugate;
using wide = std::complex<long double>;

numbers defined(const numbers& a, const numbers& b, numbers out, wide (*operation)(wide, wide, wide)) {
  for (std::size_t i = 0; i < out.size(); i += 2) {
    const wide z = operation({a[i], a[i + 1]}, {b[i], b[i + 1]}, {out[i], out[i + 1]});
    out[i] = z.real();
    out[i + 1] = z.imag();
  }
  return out;
}

wide product(wide a, wide b, wide /*out*/) { return a * b; }
wide with_conjugate(wide a, wide b, wide /*out*/) { return a * std::conj(b); }
wide added(wide a, wide b, wide out) { return out + a * b; }

/// Against unmapped pages at either end, and with the output on each input.
template <class Real, int K, class Call>
void check_product(Call call, wide (*operation)(wide, wide, wide)) {
  INFO(K << " numbers of " << sizeof(Real) << " bytes");
  const numbers a = random_numbers(2 * K, 1), b = random_numbers(2 * K, 2), sum = random_numbers(2 * K, 3);
  for (const placement where : {placement::at_start, placement::at_end}) {
    guarded<Real> x(a, where), w(b, where), y(sum, where), first(a, where), second(b, where);
    x.make_read_only();
    w.make_read_only();
    call(x.data(), w.data(), y.data());
    call(first.data(), w.data(), first.data());
    call(x.data(), second.data(), second.data());
    CHECK(relative_error(y.values(), defined(a, b, sum, operation)) < error_limit<Real>);
    CHECK(relative_error(first.values(), defined(a, b, a, operation)) < error_limit<Real>);
    CHECK(relative_error(second.values(), defined(a, b, b, operation)) < error_limit<Real>);
  }
}

constexpr auto in_a_constant_expression = [] {
  std::array<std::complex<float>, 9> a{}, b{}, sum{};
  float re[9]{}, im[9]{};
  a.fill({1, 2});
  b.fill({3, -1});
  multiply<9>(a, b, cs::split_complex(re, im));
  multiply_add<9>(a, cs::split_complex(re, im), sum);
  multiply_conjugate<9>(sum, b, sum);
  return sum[8];
}();
static_assert(in_a_constant_expression == std::complex<float>{-30, 40});
static_assert(cs::verify(multiply_add<11>));
static_assert(cs::cost(multiply<10>) == cs::operation_count{20, 40} && cs::cost(multiply_add<10>).adds == 40);

}  // namespace

TEST_CASE("pointwise products are those of std::complex, at any length") {
  check_product<float, 1>(multiply<1>, product);
  check_product<float, 257>(multiply<257>, product);
  check_product<float, 31>(multiply_conjugate<31>, with_conjugate);
  check_product<float, 79>(multiply_add<79>, added);
  check_product<double, 15>(multiply_add<15>, added);
  check_product<long double, 3>(multiply_conjugate<3>, with_conjugate);
}

TEST_CASE("each operand of a pointwise product may have any form") {
  constexpr int k = 37;
  const numbers a = random_numbers(2 * k, 1), b = random_numbers(2 * k, 2), sum = random_numbers(2 * k, 3);
  std::vector<std::complex<float>> spaced(3 * k), result(k);
  float re[k], im[k];
  for (std::size_t i = 0; i < k; ++i) {
    spaced[3 * i] = {static_cast<float>(a[2 * i]), static_cast<float>(a[2 * i + 1])};
    re[i] = static_cast<float>(b[2 * i]);
    im[i] = static_cast<float>(b[2 * i + 1]);
    result[i] = {static_cast<float>(sum[2 * i]), static_cast<float>(sum[2 * i + 1])};
  }
  const auto values = [&] {
    const auto* const reals = reinterpret_cast<const float*>(result.data());
    return numbers(reals, reals + 2 * k);
  };
  REQUIRE(multiply_add<k>(cs::strided(spaced.data(), 3), cs::split_complex(re, im), result));
  CHECK(relative_error(values(), defined(a, b, sum, added)) < error_limit<float>);
  REQUIRE(multiply_conjugate<k>(cs::split_complex(re, im), cs::strided(spaced.data(), 3), result));
  CHECK(relative_error(values(), defined(b, a, sum, with_conjugate)) < error_limit<float>);

  const numbers before = values();
  CHECK(!multiply<k>(result, spaced, result));
  CHECK(!multiply<k>(spaced, result, result));
  CHECK(values() == before);

  multiply<k>(cs::split_complex(re, im), cs::split_complex(re, im), cs::split_complex(re, im));
  numbers squares;
  for (std::size_t i = 0; i < k; ++i)
    for (const float part : {re[i], im[i]}) squares.push_back(static_cast<long double>(part));
  CHECK(relative_error(squares, defined(b, b, b, product)) < error_limit<float>);
}

#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace cosmith;
using test::kind;

/// A number that counts what is done to it.
struct counted {
  using value_type = double;
  static inline operation_count so_far;

  friend counted operator+(counted /*a*/, counted /*b*/) { return ++so_far.adds, counted{}; }
  friend counted operator-(counted /*a*/, counted /*b*/) { return ++so_far.adds, counted{}; }
  friend counted operator-(counted a) { return a; }
  friend counted operator*(counted /*a*/, double /*c*/) { return ++so_far.muls, counted{}; }
};

template <class Kernel>
long long counted_operations(Kernel k) {
  std::vector<counted> data(2 * k.input_size);
  counted::so_far = {};
  k(data.data(), data.data());
  CHECK(counted::so_far == cost(k));
  return counted::so_far.adds + counted::so_far.muls;
}

long long generated_operations(kind kind, int n) {
  const operation_count count =
      cost_of(generator::generate({.kind = kind, .n = n, .method = method::fewest_ops}, {}));
  return count.adds + count.muls;
}

}  // namespace

TEST_CASE("fewest_ops reaches the records of Johnson and Frigo, and of Shao and Johnson") {
  const long long records[][4] = {{8, 56, 42, 54},      {16, 168, 112, 140},     {32, 456, 284, 338},
                                  {64, 1152, 686, 800}, {128, 2792, 1614, 1838}, {256, 6552, 3708, 4164}};
  for (const auto& [size, fourier, type2, type4] : records) {
    const int n = static_cast<int>(size);
    CHECK(generated_operations(kind::fft, n) == fourier);
    // The record includes doubling X[0], which the default scaling has no need of.
    CHECK(generated_operations(kind::dct2, n) == type2 - 1);
    CHECK(generated_operations(kind::dct4, n) == type4);
  }
}

TEST_CASE("cost is what a kernel does to a counting element") {
  CHECK(counted_operations(fft<5, method::fewest_ops>) == 44);
  CHECK(counted_operations(fft<12, method::fewest_ops>) == 112);
  CHECK(counted_operations(fft<15, method::fewest_ops>) == 212);
  CHECK(counted_operations(fft<20, method::fewest_ops>) == 256);
  CHECK(counted_operations(fft<64, method::fewest_ops>) == 1152);
  CHECK(counted_operations(dct2<32, method::fewest_ops>) == 283);
  CHECK(counted_operations(dct4<32, method::fewest_ops>) == 338);
  CHECK(counted_operations(dct4<8, method::direct>) == 8 * 8 + 8 * 7);
  CHECK(counted_operations(dct4<480>) < 5 * 480 * 9);
}

TEST_CASE("keep drops the work that it does not need") {
  CHECK(cost(dct2<16, keep<1>>) == operation_count{15, 0});
  CHECK(counted_operations(dct2<40, keep<13>>) < counted_operations(dct2<40>));
}

TEST_CASE("no method has fewer operations than fewest_ops") {
  for (const auto kind : {kind::dct2, kind::dct4, kind::fft, kind::rfft})
    for (int n = 2; n <= 64; n += 2) {
      const long long fewest = generated_operations(kind, n);
      for (int other = 0; other < detail::method_count; ++other) {
        const detail::spec s{.kind = kind, .n = n, .method = static_cast<method>(other)};
        if (method_fault(s) != detail::fault::none) continue;
        INFO(test::describe(s));
        const operation_count count = cost_of(generator::generate(s, {}));
        CHECK(fewest <= count.adds + count.muls);
      }
    }
}

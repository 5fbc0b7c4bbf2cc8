#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

// Seeded random formulas, each judged exactly and by a matrix of doubles that is worked out here.

namespace cs = cosmith;
namespace exact = cs::exact;

namespace {

constexpr int pick(int seed, int choices) {
  return static_cast<int>(cs::detail::scrambled_bits(static_cast<std::uint64_t>(seed) + 1) %
                          static_cast<std::uint64_t>(choices));
}

constexpr exact::number exact_entry(int seed) {
  return exact::cos_pi(pick(seed, 30), 15) * exact::sqrt(pick(~seed & 0xffff, 12)) +
         exact::ratio(pick(seed + 7, 5), 3);
}

double entry(int seed) {
  return std::cos(pick(seed, 30) * std::acos(-1.0) / 15) * std::sqrt(pick(~seed & 0xffff, 12)) +
         pick(seed + 7, 5) / 3.0;
}

constexpr int n = 4;
using table = std::array<std::array<double, n>, n>;

table tabulate(const auto& f) {
  table t{};
  for (int r = 0; r < n; ++r)
    for (int c = 0; c < n; ++c) t[static_cast<std::size_t>(r)][static_cast<std::size_t>(c)] = f(r, c);
  return t;
}

double at(const table& t, int r, int c) {
  return t[static_cast<std::size_t>(r)][static_cast<std::size_t>(c)];
}

/// A formula, another way to write it, and its matrix.
template <int Seed, int Depth>
struct random_formula {
  static constexpr int kind = Depth == 0 ? pick(Seed, 3) : 3 + pick(Seed, 3);
  using left = random_formula<2 * Seed + 1, Depth - 1>;
  using right = random_formula<2 * Seed + 2, Depth - 1>;

  template <int Which>
  struct small {
    constexpr exact::number operator()(int r, int c) const {
      return exact_entry(16 * Seed + 4 * Which + 2 * r + c);
    }
  };
  struct complex_entry {
    constexpr exact::complex operator()(int r, int c) const { return {small<0>{}(r, c), small<1>{}(r, c)}; }
  };
  static constexpr auto a = cs::matrix<2, 2>(small<0>{});
  static constexpr auto b = cs::matrix<2, 2>(small<1>{});

  template <bool Other>
  static constexpr auto written() {
    constexpr auto turn = cs::matrix<2, 2>([](int r, int c) { return r - c; });
    if constexpr (kind == 0 && Other)
      return cs::stride_permutation<4, 2> * cs::kron(b, a) * cs::stride_permutation<4, 2>;
    else if constexpr (kind == 0)
      return cs::kron(a, b);
    else if constexpr (kind == 1 && Other)
      return cs::direct_sum(a, cs::identity<2>) * cs::direct_sum(cs::identity<2>, b);
    else if constexpr (kind == 1)
      return cs::direct_sum(a, b);
    else if constexpr (kind == 2 && Other)
      return cs::as_complex(a) + cs::kron(b, turn);
    else if constexpr (kind == 2)
      return cs::complex_matrix<2, 2>(complex_entry{});
    else if constexpr (kind == 3 && Other)
      return cs::transpose(cs::transpose(right::template written<true>()) *
                           cs::transpose(left::template written<true>()));
    else if constexpr (kind == 3)
      return left::template written<false>() * right::template written<false>();
    else if constexpr (kind == 4)
      return left::template written<Other>() - right::template written<Other>();
    else
      return cs::transpose(left::template written<Other>());
  }

  static table numbers() {
    const auto part = [](int which, int r, int c) { return entry(16 * Seed + 4 * which + 2 * r + c); };
    if constexpr (kind < 3) {
      return tabulate([&](int r, int c) {
        if (kind == 0) return part(0, r / 2, c / 2) * part(1, r % 2, c % 2);
        if (kind == 1) return r / 2 == c / 2 ? part(r / 2, r % 2, c % 2) : 0;
        return r % 2 == c % 2 ? part(0, r / 2, c / 2) : (r % 2 - c % 2) * part(1, r / 2, c / 2);
      });
    } else {
      const table x = left::numbers(), y = right::numbers();
      return tabulate([&](int r, int c) {
        double product = 0;
        for (int i = 0; i < n; ++i) product += at(x, r, i) * at(y, i, c);
        if (kind == 3) return product;
        return kind == 4 ? at(x, r, c) - at(y, r, c) : at(x, c, r);
      });
    }
  }
};

template <int Seed>
void check_random_formula() {
  using random = random_formula<Seed, 2>;
  constexpr auto formula = random::template written<false>();
  constexpr auto rewritten = random::template written<true>();
  constexpr cs::matrix_position spot{pick(Seed + 1, n), pick(Seed + 2, n)};
  constexpr auto blemish = cs::matrix<n, n>([](int r, int c) {
    return r == pick(Seed + 1, n) && c == pick(Seed + 2, n) ? exact::ratio(1, 1000003) : 0;
  });
  STATIC_REQUIRE(cs::equal(formula, rewritten));
  STATIC_REQUIRE(cs::first_difference(formula, rewritten + blemish) == spot);
  CHECK(cs::max_difference(formula, rewritten + blemish) == Approx(1e-6).epsilon(1e-3));

  const table expected = random::numbers();
  for (int c = 0; c < n; ++c) {
    std::array<double, n> impulse{};
    impulse[static_cast<std::size_t>(c)] = 1;
    for (int r = 0; const double y : cs::compile(formula)(impulse)) {
      CHECK(y == Approx(at(expected, r, c)).margin(1e-10));
      CHECK(cs::matrix_entry(rewritten, r, c) == Approx(at(expected, r, c)).margin(1e-10));
      ++r;
    }
  }
}

}  // namespace

TEST_CASE("random formulas are judged as their matrices are") {
  []<int... Seed>(std::integer_sequence<int, Seed...>) {
    (check_random_formula<10 * Seed>(), ...);
  }(std::make_integer_sequence<int, 6>{});
}

#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/unpack.hpp>
#include <cosmith/detail/algorithms/trigonometric/fewest_ops.hpp>
#include <cosmith/detail/transforms/spec.hpp>

// The table of named algorithms. Everything else in the family is derived from a DCT-2 or a DCT-4.

namespace cosmith::detail {

/// `Expand` computes the DCT of type `Type`, and is what `Method` means for it.
template <int Type, method Method, algorithm Expand, int SizeMultiple = 1>
struct rule {
  static constexpr algorithm expand = Expand;
  static constexpr bool matches(int type, method m, int n) {
    return type == Type && m == Method && n % SizeMultiple == 0;
  }
};

inline constexpr boost::hana::basic_tuple<
    rule<4, method::automatic, any_dct4>, rule<4, method::complex_fft, dct4_by_complex_fft, 2>,
    rule<4, method::shared_twiddle, dct4_by_shared_twiddle, 2>, rule<4, method::fewest_ops, fewest_ops_dct4>,
    rule<2, method::automatic, dct2_by_real_fft>, rule<2, method::real_fft, dct2_by_real_fft>,
    rule<2, method::recursive, recursive_dct2, 2>,
    rule<2, method::real_fft_dct4, dct2_by_real_fft_and_dct4, 2>,
    rule<2, method::fewest_ops, fewest_ops_dct2>>
    rules{};

constexpr bool has_rule(int type, method m, int n) {
  return boost::hana::unpack(rules, [&](auto... rule) { return (rule.matches(type, m, n) || ...); });
}

constexpr void expand_rule(plan& p, int type, method m, const job& j) {
  const auto expand_if_it_matches = [&](auto rule) {
    if (rule.matches(type, m, j.n)) rule.expand(p, j);
  };
  boost::hana::unpack(rules, [&](auto... rule) { (expand_if_it_matches(rule), ...); });
}

}  // namespace cosmith::detail

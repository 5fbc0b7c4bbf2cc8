#pragma once

#include <cosmith/detail/constants/rader_spectrum.hpp>
#include <cosmith/detail/constants/terms.hpp>

namespace cosmith::detail {

/// Gives terms their values in a Ring: `real_ring` for the numbers, `prime_field` for their exact images, and
/// `term_pool` for the same terms in another plan.
template <class Ring>
class evaluator {
 public:
  using value_type = typename Ring::value_type;

  /// `window` holds the values of the window terms. Without it they can only go into a `term_pool`.
  constexpr evaluator(const term_pool& pool, Ring& ring, const value_type* window)
      : terms_(pool.terms.at), ring_(ring), window_(window), known_(pool.terms.size) {}

  constexpr value_type operator()(int id, const position& where) {
    if (id < 0) return ring_.negate((*this)(-id, where));
    const term& t = terms_[id];
    if (t.kind == term_kind::wave) return ring_.wave(t.index(where) + t.p * where.at[1] * where.at[2], t.q);
    if (t.axes != 0) return compute(t, where);
    if (known_.at[id] == 0) known_.at[id] = 1 + values_.push(compute(t, where));
    return values_.at[known_.at[id] - 1];
  }

 private:
  static constexpr bool is_symbolic = std::is_same_v<Ring, term_pool>;

  constexpr value_type compute(const term& t, const position& where) {
    switch (t.kind) {
      case term_kind::product: return ring_.multiply((*this)(t.left, where), (*this)(t.right, where));
      case term_kind::window: return window_at(t.index(where));
      case term_kind::cosine: return ring_.cosine(t.p, t.q);
      case term_kind::edge: return (*this)(t.index(where) == 0 ? t.left : 1, where);
      case term_kind::quotient: return ring_.divide((*this)(t.left, where), (*this)(t.right, where));
      case term_kind::sum: return ring_.add((*this)(t.left, where), (*this)(t.right, where));
      case term_kind::ratio: return ring_.ratio(t.p, t.q);
      case term_kind::root: return ring_.root(t.p, t.q);
      case term_kind::literal: return ring_.literal({std::bit_cast<double>(t.p), std::bit_cast<double>(t.q)});
      case term_kind::slope:
        return ring_.slope(i64{t.left} << 31 | t.right,
                           {std::bit_cast<double>(t.p), std::bit_cast<double>(t.q)});
      case term_kind::symbol: return ring_.symbol(t.p);
      default: return spectrum_at(static_cast<int>(t.p), static_cast<int>(t.q), t.left != 0, t.index(where));
    }
  }

  constexpr value_type window_at(int index) {
    if constexpr (is_symbolic) {
      if (window_ == nullptr) return ring_.window(fixed(index));
    }
    return window_[index];
  }

  constexpr value_type spectrum_at(int prime, int length, bool imaginary, int index) {
    if constexpr (is_symbolic) {
      return ring_.spectrum(prime, length, imaginary, fixed(index));
    } else {
      const auto& entry = spectrum_.at(ring_, prime, length, index);
      return imaginary ? entry.im : entry.re;
    }
  }

  const term* terms_;
  Ring& ring_;
  const value_type* window_;
  rader_spectrum<Ring> spectrum_;
  heap_array<int> known_;
  list<value_type> values_;
};

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/constants/rader_spectrum.hpp>
#include <cosmith/detail/constants/terms.hpp>

namespace cosmith::detail {

/// Gives terms their values in a Ring: `real_ring` for the numbers, `prime_field` for their exact images.
template <class Ring>
class evaluator {
 public:
  using value_type = typename Ring::value_type;

  /// `window` holds the values of the window terms, if there are any.
  constexpr evaluator(const term_pool& pool, Ring& ring, const value_type* window)
      : terms_(pool.terms.at), ring_(ring), window_(window) {}

  constexpr value_type operator()(int id, const position& where) {
    if (id < 0) return ring_.negate((*this)(-id, where));
    const term& t = terms_[id];
    if (t.kind == term_kind::wave) return ring_.wave(t.index(where) + t.p * where.at[1] * where.at[2], t.q);
    if (t.axes != 0) return compute(t, where);
    if (known_[id] == 0) known_[id] = 1 + values_.push(compute(t, where));
    return values_.at[known_[id] - 1];
  }

 private:
  constexpr value_type compute(const term& t, const position& where) {
    switch (t.kind) {
      case term_kind::product: return ring_.multiply((*this)(t.left, where), (*this)(t.right, where));
      case term_kind::window: return window_[t.index(where)];
      case term_kind::cosine: return ring_.cosine(t.p, t.q);
      case term_kind::edge: return (*this)(t.index(where) == 0 ? t.left : 1, where);
      case term_kind::quotient: return ring_.divide((*this)(t.left, where), (*this)(t.right, where));
      case term_kind::sum: return ring_.add((*this)(t.left, where), (*this)(t.right, where));
      case term_kind::ratio: return ring_.ratio(t.p, t.q);
      case term_kind::root: return ring_.root(t.p, t.q);
      case term_kind::literal: return ring_.literal({std::bit_cast<double>(t.p), std::bit_cast<double>(t.q)});
      default: {
        const auto& entry = spectrum_.at(ring_, static_cast<int>(t.p), static_cast<int>(t.q), t.index(where));
        return t.left == 0 ? entry.re : entry.im;
      }
    }
  }

  const term* terms_;
  Ring& ring_;
  const value_type* window_;
  rader_spectrum<Ring> spectrum_;
  int known_[term_pool::capacity]{};
  bounded_vector<value_type, term_pool::capacity> values_;
};

}  // namespace cosmith::detail

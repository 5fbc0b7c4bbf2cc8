#pragma once

#include <cosmith/detail/numbers/terms/chirp_spectrum.hpp>
#include <cosmith/detail/numbers/terms/rader_spectrum.hpp>
#include <cosmith/detail/numbers/terms/terms.hpp>

namespace cosmith::detail {

/// Numbers in which every term has a value.
template <class Ring>
concept term_ring = requires(Ring& ring, typename Ring::value_type a, i64 p, double_double x) {
  a = ring.negate(ring.add(ring.multiply(a, a), ring.divide(a, a)));
  a = ring.ratio(p, p), a = ring.root(p, p), a = ring.cosine(p, p);
  a = ring.wave(p, p);  // a cosine, for a denominator that will recur
  a = ring.literal(x), a = ring.slope(p, x), a = ring.symbol(p);
};

/// A type that names the reals, or a field.
template <class Numbers>
concept ring_source = term_ring<std::remove_reference_t<decltype(Numbers::ring())>>;

/// Gives terms their values in a Ring: `real_ring` for the numbers, `prime_field` for their exact images, and
/// `term_pool` for the same terms in another plan.
template <term_ring Ring>
class evaluator {
 public:
  using value_type = typename Ring::value_type;

  /// `window` holds the values of the window terms. Without it they can only go into a `term_pool`.
  /// `chirp` is that of the pool, if it has one.
  constexpr evaluator(const term_pool& pool, Ring& ring, const value_type* window,
                      const chirp_spectrum<chirp_number_of<Ring>>& chirp = {})
      : terms_(pool.terms.at), ring_(ring), window_(window), chirp_(chirp), known_(pool.terms.size) {}

  constexpr value_type operator()(int id, const position& where) {
    if (id < 0) return ring_.negate((*this)(-id, where));
    const term& t = terms_[id];
    if (t.kind == term_kind::wave) {
      const int *step = t.index.step, *at = where.at;
      return ring_.wave(t.index.offset + i64{step[0]} * at[0] + i64{step[1]} * at[1] +
                            (step[2] + t.p * at[1]) * at[2] + i64{step[3]} * at[3],
                        t.q);
    }
    if (t.axes != 0) return compute(t, where);
    if (known_.at[id] == 0) {
      // Operands are worked out from here, so that a long chain takes one call a link of the compilers' 512.
      if (t.kind >= term_kind::product) {
        (*this)(t.left, where);
        (*this)(t.right, where);
      }
      known_.at[id] = 1 + values_.push(compute(t, where));
    }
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
      case term_kind::chirp: return ring_.wave(2 * i64{t.index(where)} * t.index(where) + t.p, t.q);
      case term_kind::chirp_spectrum: return chirp_spectrum_at(t, t.index(where));
      case term_kind::symbol: return ring_.symbol(t.p);
      default: return spectrum_at(static_cast<int>(t.p), static_cast<int>(t.q), t.left != 0, t.index(where));
    }
  }

  constexpr value_type window_at(int index) {
    if constexpr (is_symbolic) {
      if (window_ == nullptr) return ring_.indexed(term_kind::window, fixed(index));
    }
    return window_[index];
  }

  constexpr value_type spectrum_at(int prime, int length, bool imaginary, int index) {
    if constexpr (is_symbolic) {
      return ring_.indexed(term_kind::spectrum, fixed(index), prime, length, imaginary);
    } else {
      const auto& entry = spectrum_.at(ring_, prime, length, index);
      return imaginary ? entry.im : entry.re;
    }
  }

  /// Only plans in loops have these, and only their tables are evaluated.
  constexpr value_type chirp_spectrum_at(const term& t, int place) const {
    if constexpr (std::is_same_v<Ring, real_ring> || std::is_same_v<const Ring, const prime_field>) {
      return from_chirp_number(t.left == 0 ? chirp_.at(place).re : chirp_.at(place).im);
    } else {
      generator_limit_exceeded();
    }
  }

  const term* terms_;
  Ring& ring_;
  const value_type* window_;
  chirp_spectrum<chirp_number_of<Ring>> chirp_;
  rader_spectrum<Ring> spectrum_;
  heap_array<int> known_;
  list<value_type> values_;
};

}  // namespace cosmith::detail

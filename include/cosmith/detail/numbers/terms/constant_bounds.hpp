#pragma once

#include <cosmith/detail/numbers/real_ring.hpp>
#include <cosmith/detail/numbers/terms/evaluator.hpp>

namespace cosmith::detail {

/// A constant as factor·v, where |v| ≤ 1 is the part that changes with the position. Equal tags have equal v,
/// and the tag 0 stands for v = 1.
struct tagged_factor {
  double factor;
  int tag;
};

class constant_bounds {
 public:
  constexpr constant_bounds(const term_pool& pool, const double_double* window, double window_peak)
      : terms_(pool.terms.at), window_peak_(window_peak), value_(pool, *ring_.at, window) {}

  constexpr tagged_factor operator()(int id) {
    const term& t = terms_[id];
    if (t.kind == term_kind::spectrum || t.kind == term_kind::chirp_spectrum)
      return {1, id};  // An average of numbers on the unit circle.
    if (t.kind == term_kind::product) {
      const tagged_factor a = (*this)(t.left), b = (*this)(t.right);
      if (a.tag == 0 || b.tag == 0) return {a.factor * b.factor, a.tag + b.tag};
      return {magnitude(a.factor * b.factor), id};
    }
    if (t.axes == 0) return {value_(id, {}).hi, 0};
    if (t.kind == term_kind::window) return {window_peak_, id};
    return {t.kind == term_kind::edge ? larger(double{1}, magnitude((*this)(t.left).factor)) : 1, id};
  }

  struct peak {
    double size;
    bool varies;
  };

  /// The same magnitude, but that each value of a window counts as the largest.
  constexpr peak peak_of(int id) {
    const term& t = terms_[id];
    if (t.kind == term_kind::window) return {window_peak_, true};
    if (t.kind != term_kind::product) return {magnitude((*this)(id).factor), t.axes != 0};
    const peak a = peak_of(t.left), b = peak_of(t.right);
    return {a.size * b.size, a.varies || b.varies};
  }

  /// Whether the two tags are the cosine and ± the sine of one angle.
  constexpr bool are_complementary(int a, int b) const {
    const term &x = terms_[a], &y = terms_[b];
    return x.kind == term_kind::wave && y.kind == term_kind::wave && x.q == y.q && x.p == y.p &&
           2 * magnitude(x.index.offset - y.index.offset) == x.q &&
           x.index + -x.index.offset == y.index + -y.index.offset;
  }

  constexpr tagged_factor at(int id, const position& where) { return {value_(id, where).hi, 0}; }

 private:
  const term* terms_;
  double window_peak_;
  heap_array<real_ring> ring_{1};  ///< too large for a small stack
  evaluator<real_ring> value_;
};

}  // namespace cosmith::detail

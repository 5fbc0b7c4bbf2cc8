#pragma once

#include <cosmith/detail/numbers/fields/field_choice.hpp>
#include <cosmith/detail/numbers/terms/affine.hpp>
#include <cosmith/detail/support/containers.hpp>

// Constants are kept as exact expressions. A term is named by a signed id: 0 is zero, 1 is one, and -t is the
// negative of t. Equal terms share an id, so 0, ±1 and equal constants are recognised without arithmetic.

namespace cosmith::detail {

enum class term_kind : unsigned char {
  ratio,    ///< p/q
  root,     ///< √(p/q)
  cosine,   ///< cos(πp/q)
  literal,  ///< the sum of the doubles with bits p and q
  slope,   ///< a literal of a built-in window, which is exactly the unknown that left and right name together
  symbol,  ///< the unknown named p
  wave,    ///< cos(π(index + p·i1·i2)/q), i being the position; no kind before it has an index
  window,  ///< w[index]; if p is 1, it is no part of any other term
  supplied,  ///< element `index` of an array that the call brings; it is no part of any other term
  spectrum,  ///< entry `index` of Rader's kernel for prime p at length q; left is 1 for the imaginary part
  chirp,     ///< cos(π(2·index² + p)/q)
  chirp_spectrum,  ///< the same for Bluestein's kernel of any p, in the order of `chirp_transform`
  edge,            ///< `left` where index is 0, and one elsewhere
  product,
  quotient,
  sum
};

struct term {
  term_kind kind;
  i64 p;
  i64 q;
  int left;
  int right;
  affine index;
  unsigned axes;  ///< those that the value depends on
  int next;       ///< in its hash chain

  constexpr bool operator==(const term&) const = default;
  constexpr bool stands_alone() const {
    return kind == term_kind::supplied || (kind == term_kind::window && p == 1);
  }
};

class term_pool {
 public:
  using value_type = int;
  list<term> terms;

  /// Adds zero and one. A constructor that did so would put a stored pool on the heap for a moment, which GCC
  /// 16 does not allow.
  constexpr void open() {
    terms.push(leaf(term_kind::ratio, 0, 1));
    terms.push(leaf(term_kind::ratio, 1, 1));
  }

  constexpr void assign(const term_pool& other) {
    terms.assign(other.terms);
    chains_ = other.chains_;
  }

  constexpr int ratio(i64 p, i64 q) {
    if (p == 0) return 0;
    const i64 common = gcd(p, q), top = magnitude(p / common), bottom = magnitude(q / common);
    const int id = top == bottom ? 1 : intern(leaf(term_kind::ratio, top, bottom));
    return (p < 0) != (q < 0) ? -id : id;
  }

  constexpr int root(i64 p, i64 q) {
    const i64 common = gcd(p, q), top = magnitude(p / common), bottom = magnitude(q / common);
    const auto nearest_root = [](i64 n) {
      return (static_cast<i64>(2 * square_root(static_cast<double>(n))) + 1) / 2;
    };
    const i64 top_root = nearest_root(top), bottom_root = nearest_root(bottom);
    const auto is_square_of = [](i64 n, i64 r) { return n == 0 || (n % r == 0 && n / r == r); };
    if (is_square_of(top, top_root) && is_square_of(bottom, bottom_root)) return ratio(top_root, bottom_root);
    return top == 1 && bottom == 2 ? cosine(1, 4) : intern(leaf(term_kind::root, top, bottom));
  }

  constexpr int cosine(i64 p, i64 q) {
    const i64 turn = (p < 0 ? -p : p) % (2 * q), half = turn > q ? 2 * q - turn : turn,
              quarter = 2 * half > q ? q - half : half, common = gcd(q, quarter);
    const int sign = 2 * half > q ? -1 : 1;
    if (quarter == 0) return sign;
    if (2 * quarter == q) return 0;
    if (3 * quarter == q) return sign * ratio(1, 2);
    return sign * intern(leaf(term_kind::cosine, quarter / common, q / common));
  }

  constexpr int literal(const double_double& x) {
    if (x.hi == 0 || (magnitude(x.hi) == 1 && x.lo == 0)) return static_cast<int>(x.hi);
    return intern(leaf(term_kind::literal, std::bit_cast<i64>(x.hi), std::bit_cast<i64>(x.lo)));
  }

  constexpr int wave(i64 p, i64 q) { return cosine(p, q); }
  static constexpr int negate(int a) { return -a; }

  constexpr int slope(i64 name, const double_double& x) {
    return intern({term_kind::slope,
                   std::bit_cast<i64>(x.hi),
                   std::bit_cast<i64>(x.lo),
                   static_cast<int>(name >> 31),
                   static_cast<int>(name & INT32_MAX),
                   {},
                   0,
                   0});
  }

  constexpr int symbol(i64 seed) { return intern(leaf(term_kind::symbol, seed, 1)); }

  /// The term of another pool, with the indices of its window moved on by `window_start`.
  constexpr int adopt(const term_pool& other, int id, int window_start) {
    if (id < 0) return -adopt(other, -id, window_start);
    if (id <= 1) return id;
    term t = other.terms.at[id];
    if (t.kind >= term_kind::edge) {
      t.left = adopt(other, t.left, window_start);
      t.right = adopt(other, t.right, window_start);
    }
    if (t.kind == term_kind::window) t.index.offset += window_start;
    return intern(t);
  }

  /// cos(π(angle + cross·i1·i2)/q)
  constexpr int wave(affine angle, int q, int cross = 0) {
    for (int& step : angle.step) step = static_cast<int>(modulo(step, 2 * i64{q}));
    if (angle.axes() == 0 && cross == 0) return cosine(angle.offset, q);
    // Half turns lead from one zero of the cosine to the next.
    const int* step = angle.step;
    if (modulo(2 * i64{angle.offset}, 2 * i64{q}) == q &&
        step[0] % q + step[1] % q + step[2] % q + step[3] % q == 0 && cross == 0)
      return 0;
    const auto turn = static_cast<int>(modulo(angle.offset, 2 * i64{q}));
    angle.offset = turn % q;
    const int id = intern({term_kind::wave, cross, q, 0, 0, angle, angle.axes() | (cross != 0 ? 6U : 0U), 0});
    return turn < q ? id : -id;
  }

  /// A term of a kind that is looked up by its index.
  constexpr int indexed(term_kind kind, const affine& index, i64 p = 0, i64 q = 0, bool imaginary = false) {
    return intern({kind, p, q, imaginary ? 1 : 0, 0, index, index.axes(), 0});
  }

  /// The same term in the coordinates of another stage.
  constexpr int substitute(int id, const substitution& at) {
    if (id < 0) return -substitute(-id, at);
    term t = terms.at[id];
    if (t.axes == 0) return id;
    if (t.kind == term_kind::product) {
      const int left = substitute(t.left, at);
      return multiply(left, substitute(t.right, at));
    }
    if (t.kind == term_kind::edge) return edge(t.left, at(t.index));
    if (t.kind > term_kind::edge || (t.kind == term_kind::wave && t.p != 0)) generator_limit_exceeded();
    if (t.kind != term_kind::wave) return indexed(t.kind, at(t.index), t.p, t.q, t.left != 0);
    const auto q = static_cast<int>(t.q);
    for (int& step : t.index.step) step -= step > q ? 2 * q : 0;  // or a step backwards would overflow
    return wave(at(t.index), q);
  }

  constexpr int edge(int weight, const affine& index) {
    if (index.axes() == 0 || weight == 1) return index.offset == 0 ? weight : 1;
    return intern({term_kind::edge, 0, 0, weight, 0, index, index.axes(), 0});
  }

  constexpr int multiply(int a, int b) {
    if (a == 0 || b == 0 || a == 1 || a == -1 || b == 1 || b == -1) return a * b;
    const int low = smaller(magnitude(a), magnitude(b)), high = larger(magnitude(a), magnitude(b));
    const term x = terms.at[low], y = terms.at[high];
    const int id = is_small_surd(x) && is_small_surd(y)
                       ? root(squared(x).p * squared(y).p, squared(x).q * squared(y).q)
                       : combine(term_kind::product, low, high);
    return (a < 0) != (b < 0) ? -id : id;
  }

  constexpr int divide(int a, int b) {
    if (a == 0 || b * b == 1) return a * b;
    const int id = a * a == b * b ? 1 : combine(term_kind::quotient, magnitude(a), magnitude(b));
    return a * b < 0 ? -id : id;
  }

  constexpr int add(int a, int b) {
    return a == 0 || b == 0 || a == -b ? a + b : combine(term_kind::sum, smaller(a, b), larger(a, b));
  }

  constexpr field_needs needs() const {
    field_needs needs;
    for (const term& t : terms) {
      if (t.kind == term_kind::cosine || t.kind == term_kind::wave || t.kind == term_kind::chirp)
        needs.add_angle(t.q);
      if (t.kind == term_kind::chirp_spectrum) needs.add_angle(2 * t.q);
      if (t.kind == term_kind::chirp_spectrum) needs.add_angle(4 * t.p);
      if (t.kind == term_kind::spectrum) needs.add_angle(2 * t.p * t.q);
      if (t.kind == term_kind::root) needs.add_root(t.p, t.q);
    }
    return needs;
  }

 private:
  static constexpr term leaf(term_kind kind, i64 p, i64 q) { return {kind, p, q, 0, 0, {}, 0, 0}; }

  /// Whether the square is a ratio that can be multiplied by another without overflow.
  static constexpr bool is_small_surd(const term& t) {
    return t.kind == term_kind::cosine ? t.q == 4 : t.kind <= term_kind::root && t.p < 32768 && t.q < 32768;
  }

  static constexpr term squared(const term& t) {
    if (t.kind == term_kind::cosine) return leaf(term_kind::ratio, 1, 2);
    return t.kind == term_kind::root ? t : leaf(term_kind::ratio, t.p * t.p, t.q * t.q);
  }

  constexpr int combine(term_kind kind, int a, int b) {
    return intern({kind, 0, 0, a, b, {}, terms.at[a < 0 ? -a : a].axes | terms.at[b < 0 ? -b : b].axes, 0});
  }

  constexpr int intern(const term& t) {
    int& chain =
        chains_.at[static_cast<u64>(t.p % 8191 * 31 + t.q % 8191 + i64{t.left} * 7 + i64{t.right} * 17 +
                                    t.index.offset * 5 + t.index.step[1] + t.index.step[2]) %
                   chain_count];
    for (int id = chain; id != 0; id = terms.at[id].next)
      if (const term& u = terms.at[id]; u.p == t.p && u.q == t.q && u.kind == t.kind && u.left == t.left &&
                                        u.right == t.right &&
                                        (t.kind < term_kind::wave || u.index == t.index))
        return id;
    const int id = terms.push(t);
    terms.at[id].next = chain;
    chain = id;
    return id;
  }

  static constexpr unsigned chain_count = 251;
  fixed_array<int, chain_count> chains_{};
};

}  // namespace cosmith::detail

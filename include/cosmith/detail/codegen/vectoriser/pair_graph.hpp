#pragma once

#include <cosmith/detail/plan/plan.hpp>
#include <utility>

// The graph of an interleaved stage, two nodes at a time: a real part in the even lanes, and its imaginary
// part in the odd ones. The writes come in such pairs, and the others are found from there backwards. Any
// pairing is right; one that does not follow the complex numbers is only slower.

namespace cosmith::detail {

enum class pair_kind : unsigned char {
  zero,
  read,     ///< `even` and `odd` are two of the plan's reads
  sum,      ///< left + right
  product,  ///< left times the terms `even` and `odd`
  pick      ///< part `even` of left beside part `odd` of right
};

/// Pairs are named like nodes: -n negates both parts.
struct pair_node {
  pair_kind kind;
  int left;
  int right;
  int even;
  int odd;
};

/// pair·(cosine + i·sine), with two terms of which only the sine has a sign.
struct pair_rotation {
  int pair;
  int cosine;
  int sine;
};

class pair_graph {
 public:
  constexpr pair_graph(const plan& p, const stage& s)
      : p_(p),
        first_node_(s.nodes.first),
        read_of_(s.nodes.size()),
        chain_of_(s.nodes.size() + 1),
        last_at_(s.nodes.size() + 1) {
    nodes.push({});
    links_.push({});
    if (!s.is_interleaved) return;
    for (int r = s.reads.first; r < s.reads.last; ++r) read_of_.at[p.reads.at[r].node - first_node_] = r;
    const access* const written = p.writes.at + s.writes.first;
    is_older_even_ = (magnitude(written[0].node) < magnitude(written[1].node)) !=
                     (written[1].address + 1 == written[0].address);
    for (int w = 0; w < s.writes.size(); w += 2)
      results.push(without_conjugation(pair_of(written[w].node, written[w + 1].node)));
    put_in_order(s.nodes.size());
  }

  list<pair_node> nodes;
  list<int> order;    ///< as the plan has them, which keeps few values alive
  list<int> results;  ///< for each two writes

  /// If the node is z·(c, c) + exchanged(z)·(-s, s) for a z that was read; and otherwise no pair.
  constexpr pair_rotation as_rotation(const pair_node& n) const {
    if (n.kind != pair_kind::sum) return {};
    for (const auto& [straight, crossed] : {std::pair{n.left, n.right}, std::pair{n.right, n.left}}) {
      const pair_node &c = nodes.at[magnitude(straight)], &s = nodes.at[magnitude(crossed)],
                      &turned = nodes.at[s.left];
      if (c.kind != pair_kind::product || s.kind != pair_kind::product ||
          nodes.at[c.left].kind != pair_kind::read)
        continue;
      const bool is_exchanged = turned.kind == pair_kind::pick && turned.left == c.left &&
                                turned.right == c.left && turned.even == 1 && turned.odd == 0;
      if (is_exchanged && c.even == c.odd && s.even == -s.odd && c.even != s.odd)
        return {straight < 0 ? -c.left : c.left, c.even, (straight < 0) == (crossed < 0) ? s.odd : -s.odd};
    }
    return {};
  }

 private:
  /// A pair that holds the two nodes that were asked for, but perhaps the second negated.
  struct found {
    int id;
    bool is_conjugate;
  };

  struct link {
    int turn;  ///< the later of its nodes, from the start of the stage
    int earlier_in_turn;
  };

  /// A sum that has been paired with `partner`.
  struct known_sum {
    int partner;
    found pair;
    int earlier;
  };

  constexpr int turn_of(int pair) const { return links_.at[magnitude(pair)].turn; }

  /// The new node, or an equal one.
  constexpr int make(const pair_node& n, int turn = 0) {
    turn = larger(turn, larger(turn_of(n.left), turn_of(n.right)));
    for (int id = last_at_.at[turn]; id != 0; id = links_.at[id].earlier_in_turn)
      if (const pair_node& m = nodes.at[id];
          m.kind == n.kind && m.left == n.left && m.right == n.right && m.even == n.even && m.odd == n.odd)
        return id;
    links_.push({turn, last_at_.at[turn]});
    last_at_.at[turn] = nodes.push(n);
    return last_at_.at[turn];
  }

  constexpr int turn_for(int a, int b) const { return larger(magnitude(a), magnitude(b)) - first_node_ + 1; }

  constexpr int times(int pair, int even, int odd) {
    const int id = make({pair_kind::product, magnitude(pair), 0, even, odd});
    return pair < 0 ? -id : id;
  }

  constexpr int without_conjugation(const found& z) { return z.is_conjugate ? times(z.id, 1, -1) : z.id; }

  constexpr found pair_of(int a, int b) {
    if (a < 0) {
      const found negated = pair_of(-a, -b);
      return {-negated.id, negated.is_conjugate};
    }
    if (a == 0 && b == 0) return {make({pair_kind::zero, 0, 0, 0, 0}), false};
    if (a == 0 || b == 0) return side_by_side(a, b);
    const node x = p_.nodes.at[a], y = p_.nodes.at[magnitude(b)];
    if (x.kind == node_kind::product || y.kind == node_kind::product) return pair_of_products(a, b);
    if (x.kind != y.kind) return side_by_side(a, b);
    if (is_reversed(a, magnitude(b))) return turned(pair_of(b, -a));
    if (x.kind == node_kind::sum) return pair_of_sums(a, b);
    return {
        make({pair_kind::read, 0, 0, read_of_.at[a - first_node_], read_of_.at[magnitude(b) - first_node_]},
             turn_for(a, b)),
        b < 0};
  }

  constexpr const affine& address_of(int read) const {
    return p_.reads.at[read_of_.at[read - first_node_]].address;
  }

  /// Memory has the parts of each number in one order, and algorithms make them in one.
  constexpr bool is_reversed(int a, int b) const {
    if (p_.nodes.at[a].kind == node_kind::read) return address_of(b) + 1 == address_of(a);
    return a != b && (a < b) != is_older_even_;
  }

  /// i·z
  constexpr found turned(const found& z) {
    const int exchanged = make({pair_kind::pick, magnitude(z.id), magnitude(z.id), 1, 0});
    return {(z.id > 0) == z.is_conjugate ? exchanged : -exchanged, !z.is_conjugate};
  }

  /// Nodes that have nothing in common each fill a vector.
  constexpr found side_by_side(int a, int b) {
    const int even = pair_of(a, a).id;
    return {make({pair_kind::pick, even, pair_of(b, b).id, 0, 0}), false};
  }

  /// What a node is a multiple of, and by which term.
  constexpr int source_of(int id) const {
    const node& n = p_.nodes.at[magnitude(id)];
    return n.kind == node_kind::product ? n.left : magnitude(id);
  }
  constexpr int factor_of(int id) const {
    const node& n = p_.nodes.at[magnitude(id)];
    return n.kind == node_kind::product ? n.right : 1;
  }

  /// The constants take any sign.
  constexpr found pair_of_products(int a, int b) {
    const found z = pair_of(source_of(a), b < 0 ? -source_of(b) : source_of(b));
    return {times(z.id, factor_of(a), z.is_conjugate ? -factor_of(b) : factor_of(b)), false};
  }

  constexpr found pair_of_sums(int a, int b) {
    for (int k = chain_of_.at[a - first_node_]; k != 0; k = sums_.at[k - 1].earlier)
      if (const known_sum known = sums_.at[k - 1]; magnitude(known.partner) == magnitude(b))
        return {known.pair.id, known.pair.is_conjugate != (known.partner != b)};
    const found sum = new_sum(a, b);
    chain_of_.at[a - first_node_] = 1 + sums_.push({b, sum, chain_of_.at[a - first_node_]});
    return sum;
  }

  constexpr found new_sum(int a, int b) {
    const node x = p_.nodes.at[a], y = p_.nodes.at[magnitude(b)];
    const int sign = b < 0 ? -1 : 1;
    // A rotation of (u, v) is (u, v)·c + (v, u)·s, with one shuffle; as (u, u)·c + (v, v)·s it takes two.
    const bool is_rotation = a != magnitude(b) && source_of(x.left) == source_of(y.left);
    const bool crosses = is_rotation && !are_read_apart(source_of(x.left), source_of(x.right));
    const found left = pair_of(x.left, sign * (crosses ? y.right : y.left));
    const found right = pair_of(x.right, sign * (crosses ? y.left : y.right));
    const bool signs_agree = left.is_conjugate == right.is_conjugate;
    const int first = signs_agree ? left.id : without_conjugation(left);
    const int second = signs_agree ? right.id : without_conjugation(right);
    return {make({pair_kind::sum, first, second, 0, 0}, turn_for(a, b)), signs_agree && left.is_conjugate};
  }

  /// Parts that are not neighbours in memory need a shuffle each in any case.
  constexpr bool are_read_apart(int a, int b) const {
    if (p_.nodes.at[a].kind != node_kind::read || p_.nodes.at[b].kind != node_kind::read) return false;
    return address_of(a) + 1 != address_of(b) && address_of(b) + 1 != address_of(a);
  }

  constexpr void put_in_order(int turns) {
    for (int turn = 0; turn <= turns; ++turn) append_from(last_at_.at[turn]);
  }

  constexpr void append_from(int id) {
    if (id == 0) return;
    append_from(links_.at[id].earlier_in_turn);
    order.push(id);
  }

  const plan& p_;
  int first_node_;
  bool is_older_even_ = true;
  heap_array<int> read_of_;
  heap_array<int> chain_of_;
  heap_array<int> last_at_;
  list<link> links_;
  list<known_sum> sums_;
};

}  // namespace cosmith::detail

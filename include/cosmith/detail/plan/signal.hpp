#pragma once

#include <cosmith/detail/plan/plan.hpp>
#include <cosmith/detail/support/arithmetic.hpp>

// Operators that let an algorithm be written as its formula. Evaluating the formula builds the graph.
//
// The order in which nodes are made decides where their signs go, and so how integers round a tie. C++ leaves
// open which operand it evaluates first, so at most one operand of an operator may make nodes.

namespace cosmith::detail {

/// A value that depends on the input.
struct signal {
  plan* graph;
  int id;
};

/// A value known when the program is generated.
struct coefficient {
  term_pool* pool;
  int id;
};

using complex_signal = complex_of<signal>;
using complex_coefficient = complex_of<coefficient>;

constexpr signal operator-(signal a) { return {a.graph, -a.id}; }
constexpr signal operator+(signal a, signal b) { return {a.graph, a.graph->add(a.id, b.id)}; }
constexpr signal operator-(signal a, signal b) { return {a.graph, a.graph->add(a.id, -b.id)}; }
constexpr signal operator*(signal a, coefficient c) { return {a.graph, a.graph->multiply(a.id, c.id)}; }

constexpr coefficient operator-(coefficient a) { return {a.pool, -a.id}; }
constexpr coefficient operator+(coefficient a, coefficient b) { return {a.pool, a.pool->add(a.id, b.id)}; }
constexpr coefficient operator*(coefficient a, coefficient b) {
  return {a.pool, a.pool->multiply(a.id, b.id)};
}
constexpr coefficient operator/(coefficient a, coefficient b) { return {a.pool, a.pool->divide(a.id, b.id)}; }

/// a·c + b·d
constexpr signal dot(signal a, coefficient c, signal b, coefficient d) {
  const int first = a.graph->multiply(a.id, c.id);
  return {a.graph, a.graph->add(first, a.graph->multiply(b.id, d.id))};
}

constexpr complex_signal operator*(const complex_signal& z, coefficient c) { return {z.re * c, z.im * c}; }

constexpr complex_signal operator*(const complex_signal& z, const complex_coefficient& w) {
  if (w.re.id == w.im.id) return complex_signal{z.re - z.im, z.re + z.im} * w.re;
  if (w.re.id == -w.im.id) return complex_signal{z.re + z.im, z.im - z.re} * w.re;
  return {dot(z.re, w.re, z.im, -w.im), dot(z.re, w.im, z.im, w.re)};
}

/// |z|², or |z|
constexpr signal read_out(const complex_signal& z, readout how) {
  plan& p = *z.re.graph;
  const int power = p.power(z.re.id, z.im.id);
  return {&p, how == readout::magnitude ? p.root(power) : power};
}

/// Four running sums shorten a chain of dependent additions, and its rounding error.
struct running_sums {
  plan& graph;
  int chains[4]{};

  constexpr void add(int chain, signal term) { chains[chain] = graph.add(chains[chain], term.id); }

  constexpr signal total() const {
    const int first = graph.add(chains[0], chains[1]);
    return {&graph, graph.add(first, graph.add(chains[2], chains[3]))};
  }
};

constexpr signal zero(plan& p) { return {&p, 0}; }
constexpr coefficient one(plan& p) { return {&p.constants, 1}; }
constexpr coefficient ratio(plan& p, i64 top, i64 bottom) {
  return {&p.constants, p.constants.ratio(top, bottom)};
}
constexpr coefficient root(plan& p, i64 top, i64 bottom) {
  return {&p.constants, p.constants.root(top, bottom)};
}

/// cos(π·angle/q) and sin(π·angle/q)
constexpr coefficient cosine(plan& p, int angle, int q) {
  return {&p.constants, p.constants.cosine(angle, q)};
}
constexpr coefficient sine(plan& p, int angle, int q) { return cosine(p, 2 * angle - q, 2 * q); }

constexpr coefficient cosine(plan& p, const affine& angle, int q) {
  return {&p.constants, p.constants.wave(angle, q)};
}

constexpr coefficient indexed(plan& p, term_kind kind, const affine& index, i64 a = 0, i64 b = 0,
                              bool imaginary = false) {
  return {&p.constants, p.constants.indexed(kind, index, a, b, imaginary)};
}

constexpr coefficient window_at(plan& p, const affine& n) { return indexed(p, term_kind::window, n); }

/// A factor that is known only at run time.
constexpr coefficient supplied_at(plan& p, const affine& n) { return indexed(p, term_kind::supplied, n); }

/// gain·e^(-iπ·angle/q)
constexpr complex_coefficient twiddle(plan& p, const affine& angle, int q, coefficient gain) {
  return {cosine(p, 2 * angle, 2 * q) * gain, cosine(p, 2 * angle + q, 2 * q) * gain};
}

/// e^(-iπ·angle/q)
constexpr complex_coefficient twiddle(plan& p, int angle, int q) {
  return {cosine(p, angle, q), cosine(p, 2 * angle + q, 2 * q)};
}

}  // namespace cosmith::detail

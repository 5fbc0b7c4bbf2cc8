#pragma once

#include <cosmith/detail/plan/plan.hpp>
#include <cosmith/detail/support/arithmetic.hpp>

// Operators that let an algorithm be written as its formula. Evaluating the formula builds the graph.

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

constexpr complex_signal operator*(const complex_signal& z, coefficient c) { return {z.re * c, z.im * c}; }

constexpr complex_signal operator*(const complex_signal& z, const complex_coefficient& w) {
  if (w.re.id == w.im.id) return complex_signal{z.re - z.im, z.re + z.im} * w.re;
  if (w.re.id == -w.im.id) return complex_signal{z.re + z.im, z.im - z.re} * w.re;
  return {z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re};
}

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

constexpr coefficient window_at(plan& p, const affine& n) { return {&p.constants, p.constants.window(n)}; }

/// gain·e^(-iπ·angle/q)
constexpr complex_coefficient twiddle(plan& p, const affine& angle, int q, coefficient gain) {
  return {cosine(p, 2 * angle, 2 * q) * gain, cosine(p, 2 * angle + q, 2 * q) * gain};
}

/// e^(-iπ·angle/q)
constexpr complex_coefficient twiddle(plan& p, int angle, int q) {
  return {cosine(p, angle, q), cosine(p, 2 * angle + q, 2 * q)};
}

}  // namespace cosmith::detail

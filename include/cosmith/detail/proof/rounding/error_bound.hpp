#pragma once

#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/proof/rounding/network.hpp>
#include <limits>

// Follows the scales and the error of a plan from stage to stage. The passes only move numbers and signs, and
// fuse products, so what holds for a plan holds for its program.

namespace cosmith::detail {

/// The most times that any element of a buffer is read.
constexpr int most_reads(const plan& p, int buffer) {
  const heap_array<int> reads(p.buffer_sizes.at[buffer]);
  int most = 0;
  for (const stage* s = p.stages.begin(); s != p.stages.end(); ++s)
    for (const access* r = p.reads.at + s->reads.first; r != p.reads.at + s->reads.last; ++r)
      for (int k = 0; r->buffer == buffer && k < s->count[2]; ++k)
        for (int i = 0; i < s->count[0]; ++i) {
          int* const line = reads.at + r->address({{i, 0, k, p.index_at(*s, k)}});
          for (int j = 0, step = r->address.step[1]; j < s->count[1]; ++j)
            if (++line[j * step] > most) ++most;
        }
  return most;
}

/// How far the bound has come: a scale for the elements of each buffer, and the error so far.
struct error_state {
  double scales[plan::max_buffers]{1};
  double output_scale = 0;  ///< of what the pass under way writes there
  double error = 0;
};

/// A small stage whose repetitions share their inputs is taken whole, with the value of each constant.
/// Otherwise one repetition stands for all, and an element that is read m times counts as m elements of √m
/// times its scale.
class stage_analysis {
 public:
  constexpr stage_analysis(const plan& p, const stage& s, constant_bounds& constants, const int* reads)
      : p_(p), s_(s), constants_(constants), reads_(reads), graph_(constants), twins_(s.nodes.last) {}

  constexpr void advance(error_state& state, bool is_taken_whole) {
    if (is_taken_whole) {
      for (int i = 0; i < s_.repetitions(); ++i) {
        const int outer = i / (s_.count[0] * s_.count[1]);
        const position where{{i % s_.count[0], i / s_.count[0] % s_.count[1], outer, p_.index_at(s_, outer)}};
        add_repetition(state, &where);
      }
    } else {
      add_repetition(state, nullptr);
    }
    state.error += graph_.analyse();
    for (const access& written : written_) {
      double& scale = written.buffer == output_buffer ? state.output_scale : state.scales[written.buffer];
      scale = larger(scale, graph_.scale_of(written.node));
    }
  }

 private:
  constexpr int twin_of(int id) const { return id < 0 ? -twins_.at[-id] : twins_.at[id]; }

  constexpr int input_for(const error_state& state, const access& read, const position* where) {
    if (where == nullptr)
      return graph_.input(state.scales[read.buffer] * square_root(static_cast<double>(reads_[read.buffer])));
    const int address = read.address(*where);
    for (const access& known : inputs_)
      if (known.buffer == read.buffer && known.address.offset == address) return known.node;
    const int node = graph_.input(state.scales[read.buffer]);
    inputs_.push({read.buffer, fixed(address), node});
    return node;
  }

  constexpr void add_repetition(const error_state& state, const position* where) {
    for (int r = s_.reads.first; r < s_.reads.last; ++r)
      twins_.at[p_.reads.at[r].node] = input_for(state, p_.reads.at[r], where);
    for (int id = s_.nodes.first; id < s_.nodes.last; ++id)
      if (const node& n = p_.nodes.at[id]; n.kind == node_kind::sum)
        twins_.at[id] = graph_.sum(twins_.at[n.left], twin_of(n.right));
      else if (n.kind == node_kind::product)
        twins_.at[id] = graph_.product(
            twins_.at[n.left], where == nullptr ? constants_(n.right) : constants_.at(n.right, *where));
    for (int w = s_.writes.first; w < s_.writes.last; ++w)
      if (const access& each = p_.writes.at[w]; each.node != 0)
        written_.push({each.buffer, {}, graph_.output(twin_of(each.node))});
  }

  const plan& p_;
  const stage& s_;
  constant_bounds& constants_;
  const int* reads_;
  network graph_;
  heap_array<int> twins_;
  list<access> inputs_;
  list<access> written_;
};

/// Whether the stage is small, rereads its inputs, and is the only one to read their buffers.
constexpr bool is_taken_whole(const plan& p, const stage& s, const int* reads) {
  constexpr int most_nodes = 1600;  // for the compilers' step limits
  bool rereads = false;
  for (int r = s.reads.first; r < s.reads.last; ++r) {
    const int buffer = p.reads.at[r].buffer;
    rereads = rereads || reads[buffer] > 2;
    for (int other = 0; r == s.reads.first && other < p.reads.size; ++other)
      if ((other < s.reads.first || other >= s.reads.last) && p.reads.at[other].buffer == buffer)
        return false;
    if (buffer != p.reads.at[s.reads.first].buffer) return false;
  }
  return rereads && s.repetitions() * (s.nodes.last - s.nodes.first) <= most_nodes;
}

/// Each pass of a plan that works in its output reads every element there once.
template <class Source, int Buffer>
inline constexpr int reads_of = Buffer == output_buffer ? 1 : most_reads(plan_of<Source>(), Buffer);

/// The built-in windows of the MDCT have no `size`, and stay below 1.
template <class Window>
inline constexpr double window_peak_of = [] {
  double peak = 1;
  if constexpr (requires { Window::size; }) {
    peak = 0;
    for (int i = 0; i < Window::size; ++i) peak = larger(peak, magnitude(Window::values()[i].hi));
  }
  return peak;
}();

/// Whether each constant is a normal Real. Of one that varies only its peak counts, so that must lie far
/// enough above the subnormal numbers for their errors to vanish beside it.
template <class Source, class Window, class Real>
inline constexpr bool has_constants_in_range = [] {
  constexpr double margin = power_of_two(30);
  // NOLINTBEGIN(readability-redundant-casting): Real may be float
  constexpr auto least = static_cast<double>(std::numeric_limits<Real>::min()),
                 most = static_cast<double>(std::numeric_limits<Real>::max());
  // NOLINTEND(readability-redundant-casting)
  const plan& p = plan_of<Source>();
  constant_bounds constants(p.constants, Window::values(), window_peak_of<Window>);
  const heap_array<bool> seen(p.constants.terms.size);
  for (const node& n : p.nodes) {
    if (n.kind != node_kind::product || seen.at[n.right]) continue;
    seen.at[n.right] = true;
    const auto [peak, varies] = constants.peak_of(n.right);
    if (peak < (varies ? least * margin : least) || peak > most) return false;
  }
  return true;
}();

template <class Source, class Window, int... Buffer>
constexpr error_state after_stage(error_state state, int index,
                                  std::integer_sequence<int, Buffer...> /*buffers*/) {
  const plan& p = plan_of<Source>();
  const stage& s = p.stages.at[index];
  const int reads[] = {reads_of<Source, Buffer>...};
  if (s.reads.first < s.reads.last && p.reads.at[s.reads.first].buffer == output_buffer &&
      !s.continues_pass) {
    state.scales[output_buffer] = state.output_scale;
    state.output_scale = 0;
  }
  constant_bounds constants(p.constants, Window::values(), window_peak_of<Window>);
  stage_analysis(p, s, constants, reads).advance(state, is_taken_whole(p, s, reads));
  return state;
}

template <class Source, class Window, int Stages>
constexpr error_state error_after() {
  if constexpr (Stages == 0)
    return {};
  else
    return after_stage<Source, Window>(
        stored<error_after<Source, Window, Stages - 1>>::get(), Stages - 1,
        std::make_integer_sequence<int, plan_of<Source>().buffer_sizes.size>{});
}

/// A bound on ‖computed - exact‖/‖x‖ for the plan, where each rounding is off by at most `roundoff`.
template <class Source, class Window>
constexpr double absolute_error_bound(double roundoff) {
  const error_state& last = stored<error_after<Source, Window, plan_of<Source>().stages.size>>::get();
  const double first_order = last.error * roundoff;
  // The divisor covers errors of errors, and the factor the doubles in which all this is worked out.
  return last.output_scale * first_order / (1 - 2 * first_order) * (1 + power_of_two(-20));
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/numbers/window_tables.hpp>
#include <cosmith/detail/proof/rounding/network.hpp>
#include <limits>

// Follows the scales and the error of a plan from stage to stage. The lowerings only move numbers and signs,
// and contract products, so what holds for a plan holds for its program.

namespace cosmith::detail {

/// The most times that any element of a buffer is read.
constexpr int most_reads(const plan& p, int buffer) {
  const heap_array<int> reads(p.buffer_sizes.at[buffer]);
  int most = 0;
  for (const stage& s : p.stages)
    for (const access& read : p.reads_of(s))
      for (int k = 0; read.buffer == buffer && k < s.count[2]; ++k)
        for (int i = 0; i < s.count[0]; ++i) {
          int* const line = reads.at + read.address({{i, 0, k, p.index_at(s, k)}});
          for (int j = 0, step = read.address.step[1]; j < s.count[1]; ++j)
            if (++line[j * step] > most) ++most;
        }
  return most;
}

/// How far the bound has come: a scale for the elements of each buffer, and the error so far.
struct error_state {
  double scales[plan::max_buffers]{1};
  double output_scale = 0;  ///< of what the pass under way writes there
  double error = 0;         ///< of the passes before that one
  double pass_error = 0;    ///< its stages work on different elements, so the worst of them counts
};

/// A small stage whose repetitions share their inputs is taken whole, with the value of each constant.
/// Otherwise one repetition stands for all, and an element that is read m times counts as m elements of √m
/// times its scale.
class stage_analysis {
 public:
  constexpr stage_analysis(const plan& p, const stage& s, constant_bounds& constants, const int* reads)
      : p_(p), s_(s), constants_(constants), reads_(reads), graph_(constants), twins_(p, s) {}

  constexpr void advance(error_state& state, bool is_taken_whole) {
    for (int i = 0; i < (is_taken_whole ? s_.repetitions() : 1); ++i) {
      const position where = p_.position_in(s_, i);
      add_repetition(state, is_taken_whole ? &where : nullptr);
    }
    if (!s_.continues_pass) state.error += std::exchange(state.pass_error, 0);
    state.pass_error = larger(state.pass_error, graph_.analyse());
    for (const access& written : written_) {
      double& scale = written.buffer == output_buffer ? state.output_scale : state.scales[written.buffer];
      scale = larger(scale, graph_.scale_of(written.node));
    }
  }

 private:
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
    twins_.make(
        graph_, [&](const access& read) { return input_for(state, read, where); },
        [&](int term) { return where == nullptr ? constants_(term) : constants_.at(term, *where); });
    for (const access& written : p_.writes_of(s_))
      if (written.node != 0) written_.push({written.buffer, {}, graph_.output(twins_[written.node])});
  }

  const plan& p_;
  const stage& s_;
  constant_bounds& constants_;
  const int* reads_;
  network graph_;
  stage_copy twins_;
  list<access> inputs_;
  list<access> written_;
};

/// Whether the stage is small, rereads its inputs, and is the only one to read their buffers.
constexpr bool is_taken_whole(const plan& p, const stage& s, const int* reads) {
  constexpr int most_nodes = 1600;  // for the compilers' step limits
  if (s.reads.size() == 0) return false;
  const int buffer = p.reads.at[s.reads.first].buffer;
  for (const stage& each : p.stages)
    for (const access& read : p.reads_of(each))
      if ((read.buffer == buffer) != (&each == &s)) return false;
  return reads[buffer] > 2 && s.repetitions() * s.nodes.size() <= most_nodes;
}

/// Each pass of a plan that works in its output reads every element there once.
template <class Source, int Buffer>
inline constexpr int most_reads_of = Buffer == output_buffer ? 1 : most_reads(plan_of<Source>(), Buffer);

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
  for (const stage& s : p.stages)
    for (const node* n = p.nodes.at + s.nodes.first; n != p.nodes.at + s.nodes.last; ++n) {
      if (n->kind != node_kind::product || seen.at[n->right]) continue;
      seen.at[n->right] = true;
      const auto [peak, varies] = constants.peak_of(n->right);
      if (peak < (varies ? least * margin : least) || peak > most) return false;
    }
  return true;
}();

template <class Source, class Window,
          class Buffers = std::make_integer_sequence<int, plan_of<Source>().buffer_sizes.size>>
struct error_steps;

template <class Source, class Window, int... Buffer>
struct error_steps<Source, Window, std::integer_sequence<int, Buffer...>> {
  using state = error_state;

  static constexpr state advance(state so_far, int index) {
    const plan& p = plan_of<Source>();
    const stage& s = p.stages.at[index];
    const int reads[] = {most_reads_of<Source, Buffer>...};
    if (s.reads.size() > 0 && p.reads.at[s.reads.first].buffer == output_buffer && !s.continues_pass)
      so_far.scales[output_buffer] = std::exchange(so_far.output_scale, 0);
    constant_bounds constants(p.constants, Window::values(), window_peak_of<Window>);
    stage_analysis(p, s, constants, reads).advance(so_far, is_taken_whole(p, s, reads));
    return so_far;
  }
};

/// A bound on ‖computed - exact‖/‖x‖ for the plan, where each rounding is off by at most `roundoff`.
template <plan_source Source, window_source Window>
constexpr double absolute_error_bound(double roundoff) {
  const error_state& last = state_after<error_steps<Source, Window>, plan_of<Source>().stages.size>();
  const double first_order = (last.error + last.pass_error) * roundoff;
  // The divisor covers errors of errors, and the factor the doubles in which all this is worked out.
  return last.output_scale * first_order / (1 - 2 * first_order) * (1 + power_of_two(-20));
}

}  // namespace cosmith::detail

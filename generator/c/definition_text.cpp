#include "definition_text.hpp"

#include <cmath>
#include <cosmith/detail/transforms/definition.hpp>
#include <numeric>

namespace cosmith::generator {
namespace {

using detail::i64;
using std::string;
using std::to_string;

string text_of(const detail::surd& x) {
  const i64 common = std::gcd(x.p, x.q), p = x.p / common, q = x.q / common;
  const i64 top = std::llround(std::sqrt(static_cast<double>(p))),
            bottom = std::llround(std::sqrt(static_cast<double>(q)));
  const auto fraction = [](i64 a, i64 b) { return to_string(a) + (b == 1 ? "" : "/" + to_string(b)); };
  return top * top == p && bottom * bottom == q ? fraction(top, bottom) : "sqrt(" + fraction(p, q) + ")";
}

/// index + halves/2
string shifted(const string& index, int halves) {
  if (halves == 0) return index;
  return "(" + index + " + " + (halves % 2 == 0 ? to_string(halves / 2) : to_string(halves) + "/2") + ")";
}

string window_text(const detail::window_spec& w) {
  switch (w.shape) {
    case detail::window_shape::sine: return "the sine window";
    case detail::window_shape::hann: return "the periodic Hann window";
    case detail::window_shape::sqrt_hann: return "the square root of the periodic Hann window";
    case detail::window_shape::hamming: return "the periodic Hamming window";
    case detail::window_shape::blackman: return "the periodic Blackman window";
    case detail::window_shape::blackman_harris: return "the periodic Blackman-Harris window";
    case detail::window_shape::vorbis: return "the Vorbis window";
    case detail::window_shape::low_overlap: return "a Vorbis slope " + to_string(w.p) + " samples wide";
    case detail::window_shape::table: return "the window from the table";
    default:
      return "the Kaiser-Bessel derived window with alpha " + to_string(w.p) +
             (w.q == 1 ? "" : "/" + to_string(w.q));
  }
}

std::vector<string> line_text(const detail::spec& s, bool is_split = false) {
  const detail::definition d = detail::define(s);
  const bool fourier = d.quarter != 0;
  const string angle = "pi " + shifted("n", d.n_shift) + " " + shifted("k", d.k_shift) + " / " +
                       to_string(fourier ? s.n : d.q / 4) + (has_odd_period(s) ? ".5" : "");
  const string wave = fourier ? string("exp(") + (s.inverse ? "2 i " : "-2 i ") + angle + ")"
                              : (d.phase != 0 ? "sin(" : "cos(") + angle + ")";
  const string gain = text_of(d.gain) == "1" ? "" : text_of(d.gain) + " * ";
  std::vector<string> lines{
      "out[k] = " + gain + (d.out.windowed ? "w[k] * " : "") + (fourier && d.out.parts == 1 ? "Re " : "") +
          "sum over n of " + (d.in.windowed ? "w[n] " : "") + "in[n] " + wave,
      "for n < " + to_string(d.in.count) + " and k < " + to_string(s.keep != 0 ? s.keep : d.out.count) + "."};
  for (const auto& [name, side] : {std::pair{"in", d.in}, std::pair{"out", d.out}}) {
    for (const auto& [index, weight] : {std::pair{0, side.first}, std::pair{side.count - 1, side.last}})
      if (weight.p != weight.q)
        lines.push_back(name + ("[" + to_string(index) + "] is weighted by " + text_of(weight) + "."));
    const string parts =
        is_split ? "its parts in " + string(name) + "_re and " + name + "_im" : "re and im interleaved";
    if (side.parts == 2 && (is_linear(s) || string(name) == "in"))
      lines.push_back(name + (" is complex, with " + parts + "."));
    if (side.windowed) lines.push_back("w is " + window_text(s.window) + ".");
  }
  if (s.scale_numerator != s.scale_denominator)
    lines.push_back("out is then scaled by " + to_string(s.scale_numerator) +
                    (s.scale_denominator == 1 ? "" : "/" + to_string(s.scale_denominator)) + ".");
  return lines;
}

std::vector<string> block_text(const detail::spec& s, bool is_split) {
  std::vector<string> lines{"A row-major block of " + to_string(s.rows) + " by " + to_string(s.n) + "."};
  const auto add = [&](const char* title, const detail::spec& line) {
    lines.emplace_back(title);
    for (const string& text : line_text(line, is_split)) lines.push_back("  " + text);
  };
  if (input_side(s).length == detail::extent::half_spectrum) {
    add("Down each column:", down_columns(s));
    add("Then along each row:", along_rows(s));
  } else {
    add("Along each row:", along_rows(linear_part(s)));
    add("Then down each column:", down_columns(s));
  }
  return lines;
}

std::vector<string> pointwise_text(const detail::chore& c) {
  const string product = c.kind == detail::chore_kind::multiply_conjugate ? "a[k] conj(b[k])" : "a[k] b[k]";
  return {
      (adds_to_output(c) ? "sum[k] += " : "out[k] = ") + product + " for k < " + to_string(c.length) + ".",
      string("All are complex, with re and im ") + (is_interleaved(c) ? "interleaved." : "apart.")};
}

std::vector<string> convolver_text(const order& o) {
  return {"A FIR filter with no added delay: out[n] = sum over j < taps of h[j] in[n - j].",
          "Each call of process takes the next " + to_string(o.spec.n) + " samples.",
          "set_response returns 1, or 0 with nothing changed if taps is above " + to_string(o.max_taps) + ".",
          "The past is kept, so the next block is what the new response makes of it."};
}

std::vector<string> stream_text(const order& o) {
  const string hop = to_string(o.hop), frame = to_string(signal_length(o.spec));
  std::vector<string> lines{o.subject == subject::analysis
                                ? "Each call of process takes " + hop +
                                      " samples, and transforms the latest " + frame + ":"
                                : "Each call of process adds a frame to the earlier ones, and gives the " +
                                      hop + " samples that it completes:"};
  for (const string& text : line_text(o.spec, o.is_split())) {
    const bool is_for_synthesis = text.starts_with("w is") && o.spec.inverse && is_fourier(o.spec);
    lines.push_back("  " + (is_for_synthesis ? "w[k] = v[k] / sum over j of v[k + " + hop +
                                                   " j]^2, where v is the window of the analysis."
                                             : text));
  }
  return lines;
}

std::vector<string> seam_text(int length, bool unfolds) {
  return {"In place, around a seam of the MDCT. w is a rising slope of " + to_string(length) + " values.",
          "For i < " + to_string(length / 2) + ", j = " + to_string(length - 1) +
              " - i, a = buf[i] and b = buf[j]:",
          unfolds ? "buf[i] = a w[j] - b w[i], and buf[j] = b w[j] + a w[i]."
                  : "buf[i] = a w[j] + b w[i], and buf[j] = b w[j] - a w[i]."};
}

}  // namespace

std::vector<string> definition_text(const order& o) {
  const detail::spec& s = o.spec;
  if (o.is_seam()) return seam_text(s.n, o.chore.kind == detail::chore_kind::unfold);
  if (o.is_pointwise()) return pointwise_text(o.chore);
  if (o.subject == subject::convolver) return convolver_text(o);
  if (o.subject == subject::slope)
    return {"The first " + to_string(s.n) + " of " + to_string(2 * s.n) + " values of " +
            window_text(s.window) + "."};
  std::vector<string> lines = o.is_stream() ? stream_text(o)
                              : is_block(s) ? block_text(s, o.is_split())
                                            : line_text(s, o.is_split());
  if (!is_linear(s))
    lines.push_back(string("Each of those complex numbers is written as one real, ") +
                    (s.readout == detail::readout::power ? "re^2 + im^2." : "sqrt(re^2 + im^2)."));
  return lines;
}

}  // namespace cosmith::generator

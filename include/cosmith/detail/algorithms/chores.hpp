#pragma once

#include <cosmith/detail/plan/view.hpp>
#include <cosmith/detail/transforms/chore.hpp>

// The plans of the chores.

namespace cosmith::detail {

/// In place, vectors must not overlap: what whole ones leave goes to ever narrower ones.
constexpr bounded_vector<interval, 5> runs_in_place(int count, int lanes) {
  bounded_vector<interval, 5> runs;
  for (int done = 0, width = lanes; width >= 1; width /= 2) {
    const interval run{done, done + (count - done) / width * width};
    if (run.size() > 0) runs.push(run);
    done = run.last;
  }
  return runs;
}

/// Rotates the pairs of samples that mirror each other about a seam.
constexpr void rotate_across_seam(plan& p, int length, bool unfolds) {
  const view x = input_of(p), y = output_of(p);
  for (const interval& run : runs_in_place(length / 2, p.layout.lanes)) {
    const affine i = repeat(p, run.size()) + run.first, mirror = length - 1 - i;
    const signal a = x[i], b = x[mirror];
    const coefficient c = supplied_at(p, mirror), s = unfolds ? -supplied_at(p, i) : supplied_at(p, i);
    y.set(i, dot(a, c, b, s));
    y.set(mirror, dot(b, c, a, -s));
  }
}

/// `count` complex numbers.
constexpr complex_view numbers_in(const view& reals, int count, cut how) {
  return how == cut::parts ? complex_view{reals, reals.slice(count)} : interleaved(reals);
}

constexpr complex_coefficient supplied_number(plan& p, const affine& k, int count, cut how) {
  if (how == cut::parts) return {supplied_at(p, k), supplied_at(p, k + count)};
  return {supplied_at(p, 2 * k), supplied_at(p, 2 * k + 1)};
}

constexpr void multiply_pointwise(plan& p, const chore& c) {
  const complex_view x = numbers_in(input_of(p), c.length, c.input),
                     y = numbers_in(output_of(p), c.length, c.output);
  const bool in_pairs = is_interleaved(c) && p.layout.lanes > 1;
  for (const interval& run : runs_in_place(c.length, p.layout.lanes / (in_pairs ? 2 : 1))) {
    const affine k = repeat(p, run.size()) + run.first;
    p.last_stage().is_interleaved = in_pairs;
    const complex_coefficient w = supplied_number(p, k, c.length, c.factors);
    const complex_signal product = x[k] * (c.kind == chore_kind::multiply_conjugate ? conjugate(w) : w);
    y.set(k, adds_to_output(c) ? product + y[k] : product);
  }
}

constexpr void multiply_partitions(plan& p, const chore& c) {
  const int bins = c.length;
  const complex_view x = numbers_in(input_of(p), bins, cut::parts),
                     y = numbers_in(output_of(p), bins, cut::parts);
  for (const interval& run : runs_in_place(bins, p.layout.lanes)) {
    const affine k = repeat(p, run.size()) + run.first;
    complex_signal sum{zero(p), zero(p)};
    for (int start = 0; start < p.inputs(); start += 2 * bins) {
      const complex_signal z = x[k + start];
      const complex_coefficient w = supplied_number(p, k + start, bins, cut::parts);
      // One product at a time, so that each is a multiply-add.
      sum = sum + z * w.re;
      sum = sum + times_i(z) * w.im;
    }
    y.set(k, adds_to_output(c) ? sum + y[k] : sum);
  }
  once(p);
  for (const int part : {0, 1}) {
    signal sum = zero(p);
    for (int place = part * bins; place < p.inputs(); place += 2 * bins)
      sum = sum + x.re[fixed(place)] * supplied_at(p, fixed(place));
    const affine end = fixed(2 * bins + part);
    y.re.set(end, adds_to_output(c) ? sum + y.re[end] : sum);
  }
}

constexpr void chore_plan(plan& p, const chore& c, const machine& m) {
  p.open(input_reals(c), output_reals(c), {.machine = target_of(c, m).machine});
  const auto row_for = [&](cut how) { return how == cut::parts ? c.length : 0; };
  const bool may_be_in_place = is_seam(c) || (is_pointwise(c) && c.input == c.output);
  p.layout.rows = {row_for(c.input), row_for(c.output), !may_be_in_place, row_for(c.factors)};
  if (is_seam(c))
    rotate_across_seam(p, c.length, c.kind == chore_kind::unfold);
  else if (c.kind == chore_kind::copy)
    copy(p, c.length, input_of(p), output_of(p));
  else
    (is_pointwise(c) ? multiply_pointwise : multiply_partitions)(p, c);
  p.close_stage();
}

}  // namespace cosmith::detail

#pragma once

#include <cosmith/detail/codegen/tables/entry_runs.hpp>
#include <cosmith/detail/numbers/rough_wheel.hpp>

// The nearest floats of a table, in a tenth of the compiler's time. Most entries are a fixed gain times
// cosines. Plain doubles decide how those round, unless one lies too near a tie: only that one is worked out
// in full (Ziv, 1991).

namespace cosmith::detail {

class float_entries {
 public:
  constexpr float_entries(const term_pool& pool, evaluator<real_ring>& exact,
                          const chirp_spectrum<double>& chirp)
      : terms_(pool.terms.at), exact_(exact), chirp_(chirp) {}

  /// Lane i goes to out[shift + i].
  constexpr void fill(const entry_run& run, float* out, int shift) {
    if (run.term > 0 && is_plain_spectrum(terms_[run.term])) return copy_spectrum(run, out, shift);
    factors product{run.term < 0 ? double{-1} : double{1}, {}, 0};
    const bool is_quick = collect(run.term < 0 ? -run.term : run.term, product) && product.count > 0;
    if (!is_quick) {
      for (int lane = run.first_lane; lane < run.last_lane; lane += run.lane_step)
        out[shift + lane] = in_full(run, lane);
      return;
    }
    double x[max_lanes];
    take_cosines(run, *product.cosines[0], x);
    if (product.count == 2) {
      double other[max_lanes];
      take_cosines(run, *product.cosines[1], other);
      for (int lane = run.first_lane; lane < run.last_lane; lane += run.lane_step) x[lane] *= other[lane];
    }
    const double gain = product.gain, doubt = product.count * rough_wheel::error;
    for (int lane = run.first_lane, last = run.last_lane, step = run.lane_step; lane < last; lane += step) {
      const auto above = static_cast<float>((x[lane] + doubt) * gain);
      out[shift + lane] = above == static_cast<float>((x[lane] - doubt) * gain) ? above : in_full(run, lane);
    }
  }

 private:
  struct factors {
    double gain;
    const term* cosines[2];
    int count;
  };

  constexpr float in_full(const entry_run& run, int lane) const {
    return round_to<float>(exact_(run.term, run.position_of(lane)));
  }

  static constexpr bool is_plain_spectrum(const term& t) {
    return t.kind == term_kind::chirp_spectrum && t.axes == 1U << 1;
  }

  /// That is in plain doubles anyway.
  constexpr void copy_spectrum(const entry_run& run, float* out, int shift) const {
    const term& t = terms_[run.term];
    const int base = t.index(run.origin), step1 = t.index.step[1];
    const auto part = t.left == 0 ? &complex_of<double>::re : &complex_of<double>::im;
    const position* const offsets = run.offsets;
    for (int lane = run.first_lane, last = run.last_lane, next = run.lane_step; lane < last; lane += next)
      out[shift + lane] = static_cast<float>(chirp_.at(base + step1 * offsets[lane].at[1]).*part);
  }

  /// False if the term has some other factor.
  constexpr bool collect(int id, factors& product) const {
    const term& t = terms_[id];
    if (t.axes == 0) {
      product.gain *= exact_(id, {}).hi;
      return true;
    }
    if (t.kind == term_kind::product) return collect(t.left, product) && collect(t.right, product);
    const bool is_cosine = t.kind == term_kind::wave || t.kind == term_kind::chirp;
    if (!is_cosine || t.q > rough_wheel::largest_denominator || product.count == 2) return false;
    product.cosines[product.count] = &t;
    ++product.count;
    return true;
  }

  /// Makes the wheel serve this denominator, and where it can those that it served before.
  constexpr void turn_for(i64 q) {
    if (wheel_.q != 0 && wheel_.q % q == 0) return;
    const i64 common = wheel_.q / gcd<i64>(wheel_.q, q) * q;
    wheel_.build(static_cast<int>(common != 0 && common <= rough_wheel::largest_denominator ? common : q));
  }

  // The loops here run for each entry, and a compiler pays for each name in them. So all else is hoisted.
  constexpr void take_cosines(const entry_run& run, const term& t, double* x) {
    turn_for(t.q);
    const i64 period = 2 * t.q, scale = wheel_.q / t.q, spokes = wheel_.spokes;
    const complex_of<double>*const coarse = wheel_.coarse, *const fine = wheel_.fine;
    const int *const step = t.index.step, *const origin = run.origin.at;
    const i64 cross = t.kind == term_kind::wave ? t.p : 0;
    const i64 step0 = step[0], step1 = step[1] + cross * origin[2], step2 = step[2] + cross * origin[1];
    const i64 base = t.index.offset + step0 * origin[0] + step1 * origin[1] + i64{step[2]} * origin[2] +
                     i64{step[3]} * origin[3];
    const bool is_chirp = t.kind == term_kind::chirp, is_plain = step2 == 0 && step[3] == 0 && cross == 0;
    const position* const offsets = run.offsets;
    for (int lane = run.first_lane, last = run.last_lane, next = run.lane_step; lane < last; lane += next) {
      const int* const at = offsets[lane].at;
      i64 angle = base + step0 * at[0] + step1 * at[1];
      if (!is_plain) angle += (step2 + cross * at[1]) * at[2] + i64{step[3]} * at[3];
      if (is_chirp) angle = 2 * angle * angle + t.p;
      const i64 p = (angle < 0 ? -angle : angle) % period * scale;
      const complex_of<double> a = coarse[p / spokes], b = fine[p % spokes];
      x[lane] = a.re * b.re - a.im * b.im;
    }
  }

  const term* terms_;
  evaluator<real_ring>& exact_;
  chirp_spectrum<double> chirp_;
  rough_wheel wheel_{};
};

}  // namespace cosmith::detail

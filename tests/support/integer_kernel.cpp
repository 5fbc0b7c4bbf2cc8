#include "integer_kernel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <stdexcept>
#include <utility>

#include "worse.hpp"

namespace test {
namespace {

using namespace cosmith::detail;
using cosmith::generator::program;
using std::size_t;

/// The bits that a number needs beside its sign.
int length_of(i64 x) { return static_cast<int>(std::bit_width(static_cast<u64>(x ^ (x >> 63)))); }

/// x/2^bits to the nearest integer, with ties upwards.
i64 rounded(i64 x, int bits) { return bits <= 0 ? x << -bits : ((x >> (bits - 1)) + 1) >> 1; }

i64 saturated(i64 x, int sample_bits) {
  const i64 full_scale = i64{1} << (sample_bits - 1);
  return std::clamp(x, -full_scale, full_scale - 1);
}

/// A Model for `interpret`.
template <class Word>
class word_model {
 public:
  using words = trials<Word>;
  using value_type = words;

  word_model(const program& p, const fixed_format& format) : p_(p), format_(format) {
    for (size_t i = 0; const int size : {p.plan->inputs(), p.plan->outputs(), p.scratch}) {
      memory_[i].resize(static_cast<size_t>(size));
      ++i;
    }
  }

  void set_input(size_t trial, const integers& x) {
    for (size_t i = 0; i < x.size(); ++i) memory_[0][i][trial] = checked(x[i]);
  }

  integers output(size_t trial) const {
    integers y;
    y.reserve(memory_[1].size());
    for (const words& each : memory_[1]) y.push_back(each[trial]);
    return y;
  }

  /// Of block floating point.
  trials<int> exponents{};
  int spare_bits = 0;

  void run(const std::vector<std::vector<std::int32_t>>& tables) {
    interpret(p_, tables, *this);
    if (has_overflowed_) throw std::overflow_error("a word overflows");
  }

  static words unspecified() { return {}; }
  void load(const location& where, words* to, int count) { std::copy_n(&at(where), count, to); }
  void store(const location& where, const words* from, int count) { std::copy_n(from, count, &at(where)); }

  void add(words* to, const words* a, const words* b, int count) {
    for (int i = 0; i < count; ++i)
      compute(to[i], [&](size_t t, Word& sum) { return __builtin_add_overflow(a[i][t], b[i][t], &sum); });
  }
  void subtract(words* to, const words* a, const words* b, int count) {
    for (int i = 0; i < count; ++i)
      compute(to[i], [&](size_t t, Word& gap) { return __builtin_sub_overflow(a[i][t], b[i][t], &gap); });
  }
  void negate(words* to, const words* a, int count) {
    const words zero{};
    for (int i = 0; i < count; ++i) subtract(to + i, &zero, a + i, 1);
  }

  /// A short product must be exact, and an operand that is said to have room must have it.
  void multiply(words* to, const words* a, const std::int32_t* c, int step, int count) {
    using wider = std::conditional_t<sizeof(Word) == 4, i64, __int128_t>;
    const int bits = format_.fraction_bits & 63;
    const Word lost = has_short_products_ ? (Word{1} << short_fraction_bits) - 1 : 0;
    const int room = format_.operands_have_room ? bits : 8 * sizeof(Word) - 1;
    for (int i = 0; i < count; ++i, c += step)
      compute(to[i], [&](size_t t, Word& product) {
        const wider exact = (wider{a[i][t]} * *c + (i64{1} << (bits - 1))) >> bits;
        product = static_cast<Word>(exact);
        const Word magnitude = a[i][t] ^ (a[i][t] >> (8 * sizeof(Word) - 1));
        return product != exact || ((a[i][t] & lost) | (magnitude >> room)) != 0;
      });
  }

  void measure(const words* values, int count) {
    for (int i = 0; i < count; ++i)
      for (size_t t = 0; t < trial_count; ++t) lengths_[t] = std::max(lengths_[t], length_of(values[i][t]));
  }

  void rescale(const scaling& how) {
    for (size_t t = 0; t < trial_count; ++t) {
      shifts_[t] = std::clamp(how.filled_bits + spare_bits - std::exchange(lengths_[t], 0), -how.most_down,
                              how.most_up);
      exponents[t] += how.narrowing - how.widening - shifts_[t];
    }
    spare_bits = 0;
  }

  void shift(words* values, const scaling& how, int count) {
    for (int i = 0; i < count; ++i)
      for (size_t t = 0; Word & x : values[i]) {
        const int bits = shifts_[t++] + how.widening;
        has_overflowed_ |= x != 0 && length_of(x) + bits > 63;
        x = checked((bits >= 0 ? i64{x} << bits : x >> -bits) + (how.rounds_early ? half_of(how) : 0));
      }
  }

  void narrow(words* to, const words* a, const scaling& how, int count) {
    for (int i = 0; i < count; ++i)
      for (size_t t = 0; t < trial_count; ++t) {
        to[i][t] = checked(i64{a[i][t]} + (how.rounds_early ? 0 : half_of(how))) >> how.narrowing;
        has_overflowed_ |= works_in_output(*p_.plan) && length_of(to[i][t]) >= p_.spec.sample_bits;
      }
  }

 private:
  words& at(const location& where) {
    return memory_[static_cast<size_t>(where.space)][static_cast<size_t>(where.index(p_.plan->layout.rows))];
  }

  Word checked(i64 x) {
    has_overflowed_ |= !std::in_range<Word>(x);
    return static_cast<Word>(x);
  }

  /// `operation(trial, result)` returns whether it has overflowed.
  void compute(words& to, const auto& operation) {
    words result;
    bool overflows = false;
#pragma GCC unroll 4
    for (size_t t = 0; t < trial_count; ++t) overflows |= operation(t, result[t]);
    to = result;
    if (overflows) has_overflowed_ = true;
  }

  const program& p_;
  fixed_format format_;
  bool has_short_products_ = has_short_products(p_.spec);
  std::array<std::vector<words>, 3> memory_;
  trials<int> lengths_{}, shifts_{};
  bool has_overflowed_ = false;
};

}  // namespace

double worst_error(const integer_result& y, const std::vector<double>& exact) {
  const double unit = std::ldexp(1, -y.exponent);
  double worst = 0;
  for (size_t i = 0; i < exact.size(); ++i)
    worst = worse(worst, std::abs(static_cast<double>(y.values.at(i)) - exact[i] * unit));
  return worst;
}

double signal_to_noise(const integer_result& y, const std::vector<double>& exact) {
  const double unit = std::ldexp(1, y.exponent);
  double energy = 0, noise = 0;
  for (size_t i = 0; i < exact.size(); ++i) {
    const double error = static_cast<double>(y.values.at(i)) * unit - exact[i];
    energy += exact[i] * exact[i];
    noise += error * error;
  }
  return noise == 0 ? HUGE_VAL : 10 * std::log10(energy / noise);
}

void integer_kernel::move_to(const machine& m) {
  p_.code = cosmith::generator::generate(p_.code.spec, {m});
  p_.tables = numeric_tables(
      p_.code, cosmith::generator::as_multiplied(p_.spec, cosmith::generator::window_values(p_.spec)));
  if (!is_exact(p_.code)) throw std::logic_error("the program differs from its definition");
}

trials<integer_result> integer_kernel::operator()(const trials<integers>& inputs) const {
  return p_.sample_bits == 16 || scales_each_pass(p_.spec) ? in_words<std::int32_t>(inputs)
                                                           : in_words<i64>(inputs);
}

template <class Word>
trials<integer_result> integer_kernel::in_words(const trials<integers>& inputs) const {
  const bool floats = p_.spec.block_floating;
  const fixed_format format = floats ? with_no_shifts(p_.format) : p_.format;
  word_model<Word> model(p_.code, format);
  model.spare_bits = p_.format.input_shift;
  for (size_t t = 0; integers x : inputs) {
    for (i64& value : x) value = rounded(value, -format.input_shift);
    model.set_input(t++, x);
  }
  std::vector<std::vector<std::int32_t>> tables;
  tables.reserve(p_.tables.size());
  for (size_t b = 0; b < p_.tables.size(); ++b) tables.push_back(fixed_table(p_, b));
  model.run(tables);

  trials<integer_result> results;
  for (size_t t = 0; t < trial_count; ++t) {
    results[t] = {model.output(t), floats ? excess_bits(p_.spec) + model.exponents[t] : p_.output_shift};
    for (i64& value : results[t].values)
      value = saturated(rounded(value, format.output_shift), p_.sample_bits);
  }
  return results;
}

}  // namespace test

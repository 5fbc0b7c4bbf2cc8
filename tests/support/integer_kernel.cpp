#include "integer_kernel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cosmith/detail/codegen/integers/growth.hpp>
#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <stdexcept>
#include <utility>

#include "worse.hpp"

namespace test {
namespace {

using namespace cosmith::detail;
using cosmith::generator::leading_parts;
using cosmith::generator::program;
using std::size_t;

/// The bits that a number needs beside its sign.
int length_of(i64 x) { return static_cast<int>(std::bit_width(static_cast<u64>(x ^ (x >> 63)))); }

int longest_in(const integers& x) {
  i64 bits = 0;
  for (const i64 value : x) bits |= value ^ (value >> 63);
  return length_of(bits);
}

/// x/2^bits to the nearest integer, with ties upwards.
i64 rounded(i64 x, int bits) { return bits <= 0 ? x << -bits : ((x >> (bits - 1)) + 1) >> 1; }

i64 saturated(i64 x, int sample_bits) {
  const i64 full_scale = i64{1} << (sample_bits - 1);
  return std::clamp(x, -full_scale, full_scale - 1);
}

/// A Model for `interpret`, for scalar programs.
template <class Word>
class word_model {
 public:
  using words = trials<Word>;
  using value_type = words;

  word_model(const program& p, int fraction_bits) : p_(p), fraction_bits_(fraction_bits) {
    for (size_t i = 0; const int size : {p.plan->inputs(), p.plan->outputs(), p.scratch}) {
      memory_[i].resize(static_cast<size_t>(size));
      ++i;
    }
  }

  /// Sets each number x of a trial in that space to `change(x)`.
  void update(space where, size_t trial, const auto& change) {
    for (words& each : memory_[static_cast<size_t>(where)]) each[trial] = checked(change(each[trial]));
  }

  void set(space where, size_t trial, const integers& x) {
    auto next = x.begin();
    update(where, trial, [&](i64 /*old*/) { return *next++; });
  }

  integers get(space where, size_t trial) const {
    integers x;
    x.reserve(memory_[static_cast<size_t>(where)].size());
    for (const words& each : memory_[static_cast<size_t>(where)]) x.push_back(each[trial]);
    return x;
  }

  void run(size_t index, const std::vector<double_double>& constants) {
    std::vector<std::int32_t> table;
    table.reserve(constants.size());
    for (const double_double& c : constants) table.push_back(to_fixed(c.hi, fraction_bits_));
    interpret(p_.blocks[index], table.data(), *this, 0, p_.blocks[index].trips());
    if (has_overflowed_) throw std::overflow_error("a word overflows");
  }

  static words unspecified() { return {}; }
  void load(const location& where, words* to, int /*count*/) { *to = at(where); }
  void store(const location& where, const words* from, int /*count*/) { at(where) = *from; }

  void add(words* to, const words* a, const words* b, int /*count*/) {
    compute(*to, [&](size_t t, Word& sum) { return __builtin_add_overflow((*a)[t], (*b)[t], &sum); });
  }
  void subtract(words* to, const words* a, const words* b, int /*count*/) {
    compute(*to, [&](size_t t, Word& gap) { return __builtin_sub_overflow((*a)[t], (*b)[t], &gap); });
  }
  void negate(words* to, const words* a, int count) {
    const words zero{};
    subtract(to, &zero, a, count);
  }
  void multiply(words* to, const words* a, const std::int32_t* c, int /*step*/, int /*count*/) {
    using wider = std::conditional_t<sizeof(Word) == 4, i64, __int128_t>;
    const int bits = fraction_bits_ & 63;
    compute(*to, [&](size_t t, Word& product) {
      const wider exact = (wider{(*a)[t]} * *c + (i64{1} << (bits - 1))) >> bits;
      product = static_cast<Word>(exact);
      return product != exact;
    });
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
  int fraction_bits_;
  std::array<std::vector<words>, 3> memory_;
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

trials<integer_result> integer_kernel::operator()(const trials<integers>& inputs) const {
  if (scales_each_pass(p_.spec)) return pass_by_pass(inputs);
  return sample_bits_ == 16 ? in_wide_words<std::int32_t>(inputs) : in_wide_words<i64>(inputs);
}

template <class Word>
trials<integer_result> integer_kernel::in_wide_words(const trials<integers>& inputs) const {
  const fixed_format& format = p_.format;
  word_model<Word> model(p_.code, format.fraction_bits);
  trials<integer_result> results;
  for (size_t t = 0; t < trial_count; ++t) {
    const int up =
        format.input_shift + (p_.spec.block_floating ? sample_bits_ - 1 - longest_in(inputs[t]) : 0);
    model.set(space::input, t, inputs[t]);
    model.update(space::input, t, [&](i64 x) { return rounded(x, -up); });
    results[t].exponent = excess_bits(p_.spec) - up;
  }
  for (size_t b = 0; b < p_.tables.size(); ++b) model.run(b, p_.tables[b]);
  for (size_t t = 0; t < trial_count; ++t) {
    integer_result& y = results[t];
    y.values = model.get(space::output, t);
    const int down =
        p_.spec.block_floating ? std::max(0, longest_in(y.values) - (sample_bits_ - 1)) : format.output_shift;
    for (i64& value : y.values) value = saturated(rounded(value, down), sample_bits_);
    y.exponent = p_.spec.block_floating ? y.exponent + down : p_.output_shift;
  }
  return results;
}

trials<integer_result> integer_kernel::pass_by_pass(const trials<integers>& inputs) const {
  word_model<std::int32_t> model(p_.code, 32);
  trials<integer_result> results;
  for (size_t t = 0; t < trial_count; ++t) {
    model.set(space::input, t, inputs[t]);
    results[t].exponent = excess_bits(p_.spec);
  }
  const auto growth_in = [&](size_t b) {
    return growth_of(p_.code.blocks[b], leading_parts(p_.tables[b]).data());
  };
  for (size_t first = 0, last = 0; first < p_.tables.size(); first = last + 1) {
    last =
        first + 1 < p_.tables.size() && p_.code.plan->stages.at[first + 1].continues_pass ? first + 1 : first;
    const growth grown = joined(growth_in(first), growth_in(last));
    const space data = first == 0 ? space::input : space::output;
    const int narrowing = sample_bits_ == 16 ? 16 - (grown.inside - grown.results) : 0;
    for (size_t t = 0; t < trial_count; ++t) {
      const int room = 31 - grown.inside - longest_in(model.get(data, t));
      const int up = first == 0 || sample_bits_ == 16 ? room : std::min(room, 0);
      model.update(data, t, [&](i64 x) { return up >= 0 ? x << up : x >> -up; });
      results[t].exponent += narrowing - up;
    }
    for (size_t b = first; b <= last; ++b) model.run(b, p_.tables[b]);
    for (size_t t = 0; t < trial_count; ++t) {
      model.update(space::output, t, [&](i64 x) { return rounded(x, narrowing); });
      results[t].values = model.get(space::output, t);
      if (longest_in(results[t].values) >= sample_bits_) throw std::overflow_error("a sample overflows");
    }
  }
  return results;
}

}  // namespace test

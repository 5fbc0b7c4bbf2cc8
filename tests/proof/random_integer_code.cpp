#include <cmath>
#include <cosmith/integers.hpp>
#include <optional>

#include "support/catch.hpp"
#include "support/search.hpp"

// Programs drawn at random run twice: through the proof, at run time, and on numbers.

namespace {

namespace cs = cosmith;
using cs::detail::i64;
using std::size_t;
using wide = __int128_t;
using inputs = std::vector<i64>;

enum class action : unsigned char {
  add,
  subtract,
  negate,
  multiply,
  offset,
  shift_left,
  shift_right,
  divide,
  clamp,
  narrow
};
constexpr unsigned linear_actions = 6, all_actions = 10;

struct statement {
  ::action action;
  size_t left;
  size_t right;
  i64 constant;
  i64 other;
};

/// Each statement appends a value to the inputs. Every value is an output.
struct program {
  test::input_space space;
  std::vector<statement> statements;

  size_t outputs() const { return space.size + statements.size(); }
};

/// `Number` is a T, or wide enough that nothing wraps.
template <class Number>
Number execute(const statement& s, const Number& a, const Number& b) {
  switch (s.action) {
    case action::add: return a + b;
    case action::subtract: return a - b;
    case action::negate: return -a;
    case action::multiply: return a * s.constant;
    case action::offset: return a + s.constant;
    case action::shift_left: return a << s.constant;
    case action::shift_right: return a >> s.constant;
    case action::divide: return a / s.constant;
    default: break;
  }
  if constexpr (std::is_same_v<Number, wide>)
    return s.action == action::clamp ? std::clamp<wide>(a, s.constant, s.other) : a;
  else
    return s.action == action::clamp ? cs::saturate(a, s.constant, s.other)
                                     : Number(cs::narrow<std::int8_t>(a));
}

/// Nothing if it overflows.
template <class Word>
std::optional<std::vector<wide>> on_numbers(const program& p, const inputs& x) {
  std::vector<wide> values(x.begin(), x.end());
  values.reserve(p.outputs());
  for (const statement& s : p.statements) {
    const wide result = execute(s, values[s.left], values[s.right]);
    const wide top = s.action == action::narrow ? INT8_MAX : std::numeric_limits<Word>::max();
    if (result > top || result < -top - 1) return {};
    values.push_back(result);
  }
  return values;
}

template <class Word>
void prove(const program& p, cs::detail::code_proof<cs::detail::list>& proof) {
  cs::detail::integer_recording recording;
  recording.record<Word>(static_cast<int>(p.outputs()), static_cast<int>(p.space.size),
                         {p.space.low, p.space.high}, [&](const auto* x, auto* y) {
                           auto* next = std::copy_n(x, p.space.size, y);
                           for (const statement& s : p.statements)
                             *next++ = execute(s, y[s.left], y[s.right]);
                         });
  REQUIRE(recording.fault.cause == cs::detail::fault::none);
  while (!proof.is_done()) proof.advance(recording.run(), 1000);
}

/// The row of one value, with no rounding.
std::vector<cs::detail::estimate> ideal_row(const program& p, size_t row) {
  std::vector<cs::detail::estimate> entries;
  for (size_t column = 0; column < p.space.size; ++column) {
    std::vector<double> v(p.space.size);
    v[column] = 1;
    for (const statement& s : p.statements) {
      const auto c = static_cast<double>(s.constant);
      const double power = std::ldexp(1, static_cast<int>(s.constant & 63)), a = v[s.left], b = v[s.right];
      const double results[] = {a + b, a - b, -a, a * c, a, a * power, a / power, c == 0 ? 0 : a / c, a, a};
      v.push_back(results[static_cast<int>(s.action)]);
    }
    entries.push_back({v[row], 0});
  }
  return entries;
}

class drawing {
 public:
  drawing(unsigned seed, int word_bits) : random_(seed), bits_(word_bits) {}

  size_t below(size_t limit) { return random_() % limit; }

  /// Mostly small, so that roundings recur and cancel; else of any length, or at the edge of the word.
  i64 number(int most_bits) {
    const auto any = static_cast<i64>(random_());
    if (below(4) != 0) return any % 5;
    const auto top = static_cast<i64>(~std::uint64_t{0} >> (65 - most_bits));
    if (below(8) == 0) return any < 0 ? -top - 1 : top;
    return any >> (63 - below(static_cast<size_t>(most_bits)));
  }

  test::input_space small_space() {
    const i64 low = -static_cast<i64>(below(8));
    return {1 + below(3), low, low + static_cast<i64>(below(10))};
  }

  test::input_space large_space() {
    const i64 top = static_cast<i64>(
        ~std::uint64_t{0} >> (65 - bits_ + static_cast<int>(below(static_cast<size_t>(bits_) * 3 / 4))));
    return {1 + below(4), below(4) == 0 ? 0 : -top - 1, top};
  }

  statement next(const program& p, unsigned actions) {
    const auto recent = [&] {
      return p.outputs() - 1 - below(below(2) == 0 ? std::min<size_t>(3, p.outputs()) : p.outputs());
    };
    // Sums are the commonest.
    statement s{static_cast<action>(below(3) == 0 ? below(2) : below(actions)), recent(), recent(),
                number(bits_), number(bits_)};
    if (s.action == action::narrow && below(4) != 0) s.action = action::shift_right;
    if (s.action == action::shift_left || s.action == action::shift_right)
      s.constant = static_cast<i64>(below(below(4) != 0 ? 3 : static_cast<size_t>(bits_)));
    if (s.action == action::divide && s.constant == 0) s.constant = 2;
    if (s.constant > s.other && s.action == action::clamp) std::swap(s.constant, s.other);
    return s;
  }

  program any_program(const test::input_space& space, unsigned actions) {
    program p{space, {}};
    for (size_t count = 1 + below(14); count > 0; --count) {
      p.statements.push_back(next(p, actions));
      const statement earlier = p.statements[below(p.statements.size())];
      if (earlier.action >= action::shift_right && below(3) == 0) echo(p, earlier);
    }
    return p;
  }

 private:
  /// The same again, on an operand that is the same or nearly so.
  void echo(program& p, statement again) {
    const auto apply = [&](action what, size_t right, i64 constant) {
      p.statements.push_back({what, again.left, right, constant, 0});
      again.left = p.outputs() - 1;
    };
    apply(action::multiply, 0, below(2) == 0 ? 1 : -1);
    apply(action::offset, 0, below(2) == 0 ? 0 : static_cast<i64>(below(7)) - 3);
    const size_t other = below(p.outputs());
    for (size_t times = below(2) * below(5); times > 0; --times) apply(action::add, other, 0);
    p.statements.push_back(again);
  }

  std::mt19937_64 random_;
  int bits_;
};

/// By how much each bound on one output clears the worst input that was found. An overflow counts as
/// infinite.
struct clearances {
  long double low;
  long double high;
  long double error;
};

template <class Word>
clearances clearances_of(const program& p, const cs::detail::code_proof<cs::detail::list>& proof, size_t row,
                         const std::vector<cs::detail::estimate>& formula, unsigned seed) {
  const auto least = [&](const auto& clearance) {
    const auto score = [&](const inputs& x) {
      const auto values = on_numbers<Word>(p, x);
      return values ? -static_cast<long double>(clearance(x, (*values)[row])) : HUGE_VALL;
    };
    return -(p.space.width() < 10 ? test::highest_by_exhaustion(p.space, score)
                                  : test::highest_by_climbing(p.space, 80, seed, score));
  };
  const cs::integer_range range = proof.output_range(static_cast<int>(row));
  const auto bound = static_cast<long double>(
      proof.worst_error(static_cast<int>(row), formula.data(), static_cast<int>(formula.size())));
  return {least([&](const inputs&, wide y) { return y - range.low; }),
          least([&](const inputs&, wide y) { return range.high - y; }), least([&](const inputs& x, wide y) {
            auto error = static_cast<long double>(y);
            for (size_t i = 0; i < x.size(); ++i)
              error -= static_cast<long double>(formula[i].value) * static_cast<long double>(x[i]);
            return bound - std::abs(error);
          })};
}

template <class Word>
void check_soundness(unsigned programs) {
  unsigned proved = 0;
  for (unsigned seed = 0; seed < programs; ++seed) {
    drawing draw(seed, 8 * sizeof(Word));
    const program p = draw.any_program(seed % 3 == 0 ? draw.large_space() : draw.small_space(), all_actions);
    cs::detail::code_proof<cs::detail::list> proof;
    prove<Word>(p, proof);
    if (proof.may_overflow()) continue;
    ++proved;
    for (size_t row = p.space.size; row < p.outputs(); ++row) {
      const auto [low, high, error] = clearances_of<Word>(p, proof, row, ideal_row(p, row), seed);
      if (!(low >= 0 && high >= 0 && error >= 0))
        FAIL_CHECK(8 * sizeof(Word) << " bits, seed " << seed << ", value " << row << ": " << low << ", "
                                    << high << ", " << error);
    }
  }
  CHECK(proved > programs / 2);
  CHECK(proved < programs);
}

}  // namespace

TEST_CASE("no input beats a bound on random integer code") {
  constexpr unsigned programs = 2000;
  check_soundness<std::int8_t>(programs);
  check_soundness<std::int16_t>(programs);
  check_soundness<std::int32_t>(programs);
  check_soundness<std::int64_t>(programs);
}

TEST_CASE("linear code with one final shift has exact ranges and overflows, and an error within 1") {
  unsigned proved = 0;
  for (unsigned seed = 0; seed < 4000; ++seed) {
    drawing draw(seed, 16);
    program p = draw.any_program(draw.small_space(), linear_actions);
    const size_t row = p.outputs();
    p.statements.push_back({action::shift_right, row - 1, 0, static_cast<i64>(draw.below(6)), 0});
    cs::detail::code_proof<cs::detail::list> proof;
    prove<std::int16_t>(p, proof);
    INFO("seed " << seed);
    const auto overflows = [&](const inputs& x) { return on_numbers<std::int16_t>(p, x) ? 0.0L : 1.0L; };
    REQUIRE(proof.may_overflow() == (test::highest_by_exhaustion(p.space, overflows) == 1));
    if (proof.may_overflow()) continue;
    ++proved;
    auto formula = ideal_row(p, row);
    for (cs::detail::estimate& entry : formula) entry.value += static_cast<double>(draw.below(3)) / 7;
    const auto [low, high, error] = clearances_of<std::int16_t>(p, proof, row, formula, seed);
    REQUIRE((low == 0 && high == 0 && error >= 0 && error < 1));
  }
  CHECK(proved > 2000);
}

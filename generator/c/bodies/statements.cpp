#include "statements.hpp"

#include <cosmith/detail/codegen/meaning.hpp>

namespace cosmith::generator {
namespace {

using detail::instruction;
using std::string;
using std::to_string;

/// The Unit of `execute` whose values are C expressions.
struct text_unit {
  /// The instruction under way, and the statements and names of its block so far.
  struct operand {
    const c_dialect& dialect;
    const instruction& i;
    c_place place;
    std::vector<string>& statements;
    int& names;

    string declare(const string& expression) const {
      const string name = "t" + to_string(names++);
      statements.push_back("const " + dialect.value_type() + " " + name + " = " + expression + ";");
      return name;
    }
  };

  struct factor {
    const c_dialect* dialect;
    string text;
  };

  struct value {
    string text;

    value operator+(const value& b) const { return {text + " + " + b.text}; }
    value operator-(const value& b) const { return {text + " - " + b.text}; }
    value operator-() const { return {"-" + text}; }
    value operator*(const factor& c) const { return {c.dialect->product(text, c.text)}; }
  };

  static void constant(factor& c, const operand& now, std::ptrdiff_t /*index*/) {
    c = {&now.dialect, now.dialect.load(now.place)};
    if (now.i.mask.low == 0 || now.i.width == 1) return;
    const string in_order = now.declare(c.text);
    c.text = now.dialect.shuffle(in_order, in_order, now.i.mask);
  }
  static void load(value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    v.text = now.dialect.load(now.place);
  }
  static void store(const value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    const c_place& to = now.place;
    const c_place earlier{detail::space::supplied, to.type, to.width, to.added, {}};
    const string sum = to.added.empty() ? v.text : now.declare(now.dialect.load(earlier) + " + " + v.text);
    now.statements.push_back(now.dialect.store(to, sum));
  }
  static void store_shuffled(const value& left, const value& right, const operand& now,
                             std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    now.statements.push_back(now.dialect.store_shuffled(now.place, left.text, right.text, now.i.mask));
  }
  static void load_part(value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    v.text = now.dialect.load_part(now.place, now.i.mask[0]);
  }
  static void store_parts(const value& even, const value& odd, const operand& now, std::ptrdiff_t /*row*/,
                          std::ptrdiff_t /*column*/) {
    const c_place& to = now.place;
    const c_place earlier{detail::space::supplied, to.type, to.width, to.added, {}};
    const auto sum = [&](const value& v, int which) {
      return to.added.empty() ? v.text : now.declare(now.dialect.load_part(earlier, which) + " + " + v.text);
    };
    const string even_sum = sum(even, 0), odd_sum = sum(odd, 1);
    now.statements.push_back(now.dialect.store_parts(to, even_sum, odd_sum));
  }
  static void shuffle(value& v, const value& left, const value& right, const operand& now) {
    v.text = now.dialect.shuffle(left.text, right.text, now.i.mask);
  }
  static void clear(value& v, const operand& now) {
    v.text = now.dialect.zero(now.i.mask.low == detail::hidden_zero.low);
  }

  static void power(value& v, const value& a, const value& b, const operand& now) {
    const auto square = [&](const string& x) {
      const string product = x + " * " + x;
      return now.i.mask.low == 0 ? product : "(" + product + " + (" + now.dialect.zero(true) + "))";
    };
    v.text = square(a.text) + " + " + square(b.text);
  }
  static void root(value& v, const value& square, const operand& now) {
    v.text = now.dialect.root(square.text);
  }

  static void measure(const value& v, const operand& now) {
    if (scaling_in(now.i.mask).measures_results) now.statements.push_back(now.dialect.measure(v.text));
  }

  static void rescale(const operand& now) {
    for (const string& line : now.dialect.rescale(scaling_in(now.i.mask))) now.statements.push_back(line);
  }

  static void shift(value& v, const operand& now) {
    v.text = now.dialect.shift(v.text, scaling_in(now.i.mask));
  }

  static void narrow(value& result, const value& v, const operand& now) {
    const detail::scaling how = scaling_in(now.i.mask);
    result = v;
    // Lanes that are not stored may hold anything, which must not be measured.
    if (how.measures_results && now.i.width < now.dialect.lanes())
      result.text = now.declare(now.dialect.shuffle(v.text, v.text, detail::first_lanes(now.i.width)));
    if (how.narrowing > 0) result.text = now.declare(now.dialect.narrowed(result.text, how));
  }

  /// Only packed pairs have it.
  static void rotate(const auto&... /*operands*/) { detail::generator_limit_exceeded(); }
};

}  // namespace

std::vector<string> statements_of(const detail::block& b, const c_dialect& dialect,
                                  const place_finder& place_of) {
  std::vector<text_unit::value> names(static_cast<std::size_t>(b.slot_count));
  const auto name = [&](int slot) -> text_unit::value& { return names[static_cast<std::size_t>(slot)]; };
  std::vector<string> statements;
  int declared = 0;
  for (const instruction& i : b.code) {
    text_unit::value result;
    const text_unit::operand now{dialect, i, i.width != 0 ? place_of(i) : c_place{}, statements, declared};
    detail::executors<text_unit, text_unit::operand>.at[executor_of(i)](result, name(i.left), name(i.right),
                                                                        now, 0, 0);
    if (detail::has_result(i.op)) name(i.result).text = now.declare(result.text);
  }
  return statements;
}

}  // namespace cosmith::generator

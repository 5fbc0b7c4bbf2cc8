#include "packed_statements.hpp"

#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/plan/scaling.hpp>

#include "text.hpp"

// The same as runtime/formats/packed.hpp and runtime/isa/arm_dsp.hpp. Only GCC and Clang on ARM compile it.

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

constexpr const char* packed_helpers = R"(/* Two 16-bit numbers in a word, the real part below. */
typedef uint32_t @self@word __attribute__((aligned(2), may_alias));
#define @self@lower(z) ((int32_t)(int16_t)(z))
#define @self@upper(z) ((int32_t)(z) >> 16)
#define @self@of(re, im) (((uint32_t)(re) & 0xffff) | (uint32_t)(im) << 16)
#define @self@from_bit(n, re, im) __extension__({ uint32_t z; \
  __asm__("pkhtb %0, %1, %2, asr %3" : "=r"(z) : "r"((uint32_t)(im) << (16 - n)), "r"(re), "n"(n)); z; })
#define @self@product(name, a, b) __extension__({ int32_t p; __asm__(name " %0, %1, %2" : "=r"(p) : "r"(a), "r"(b)); p; })

)";

/// The Unit of `execute` whose values are the C expressions of both forms of a number.
struct packed_text_unit {
  struct operand {
    const c_dialect& dialect;
    const string& packed;  ///< what the names of the helpers start with
    const detail::instruction& i;
    c_place place;
    std::vector<string>& statements;

    string declare(const string& type, const string& expression) const {
      const string name = "t" + to_string(statements.size());
      statements.push_back("const " + type + " " + name + " __attribute__((unused)) = " + expression + ";");
      return name;
    }

    string call(const string& helper, const std::vector<string>& arguments) const {
      return packed + helper + "(" + joined(arguments) + ")";
    }
  };

  struct factor {
    const operand* now;
    string pair;
  };

  struct value {
    string re, im;
    string samples{};  ///< if it has been packed. NOLINT(*-redundant-member-init)

    value operator+(const value& b) const { return {re + " + " + b.re, im + " + " + b.im}; }
    value operator-(const value& b) const { return {re + " - " + b.re, im + " - " + b.im}; }
    value operator-() const { return {"-" + re, "-" + im}; }
    value operator*(const factor& c) const {
      return {c.now->dialect.product(re, c.now->call("lower", {c.pair})),
              c.now->dialect.product(im, c.now->call("upper", {c.pair}))};
    }
  };

  static string pair_at(const operand& now) {
    const c_place& from = now.place;
    if (from.width == 2 && from.is_adjacent())
      return now.declare("uint32_t", "*(const " + now.packed + "word *)&" + from.first);
    return now.declare("uint32_t", now.call("of", {from.first, from.width == 1 ? from.first : from.lane(1)}));
  }

  static value unpacked(const string& samples, const operand& now) {
    return {now.call("lower", {samples}), now.call("upper", {samples}), samples};
  }

  static void constant(factor& c, const operand& now, std::ptrdiff_t /*index*/) { c = {&now, pair_at(now)}; }

  static void load(value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    v = unpacked(pair_at(now), now);
  }

  static void store(const value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    const c_place& to = now.place;
    if (to.width == 2 && to.is_adjacent())
      return now.statements.push_back("*(" + now.packed + "word *)&" + to.first + " = " + v.samples + ";");
    for (int lane = 0; lane < to.width; ++lane)
      now.statements.push_back(to.lane(lane) + " = (int16_t)" + (lane == 0 ? v.re : v.im) + ";");
  }

  static void load_part(const auto&... /*operands*/) { detail::generator_limit_exceeded(); }
  static void store_parts(const auto&... /*operands*/) { detail::generator_limit_exceeded(); }

  static void shuffle(value& v, const value& left, const value& right, const operand& now) {
    const string parts[] = {"0", left.re, left.im, right.re, right.im};
    v = {parts[1 + now.i.mask[0]], parts[1 + now.i.mask[1]]};
  }

  static void clear(value& v, const operand& /*now*/) { v = {"0", "0"}; }

  static void rotate(value& result, const value& z, const factor& w, const operand& now) {
    const string samples =
        z.samples.empty()
            ? now.declare("uint32_t",
                          now.call("from_bit", {to_string(detail::short_fraction_bits), z.re, z.im}))
            : z.samples;
    result = {now.call("product", {R"("smusd")", samples, w.pair}),
              now.call("product", {R"("smuadx")", samples, w.pair})};
  }

  static void measure(const value& v, const operand& now) {
    if (scaling_in(now.i.mask).measures_results)
      now.statements.push_back("bits |= (int32_t)(" + v.samples + " ^ " + v.samples + " << 1);");
  }

  static void rescale(const operand& now) {
    now.statements.emplace_back("bits = ((bits | bits >> 16) & 0xffff) >> 1;");
    for (const string& line : now.dialect.rescale(scaling_in(now.i.mask))) now.statements.push_back(line);
  }

  static void shift(value& v, const operand& now) {
    detail::scaling how = scaling_in(now.i.mask);
    if (std::exchange(how.most_up, 0) > 0)
      v = unpacked(now.declare("uint32_t", v.samples + " << up & (0xffff0000u << up | 0xffff)"), now);
    v = {now.dialect.shift(v.re, how), now.dialect.shift(v.im, how), v.samples};
  }

  static void narrow(value& result, const value& v, const operand& now) {
    const detail::scaling how = scaling_in(now.i.mask);
    const string half = how.rounds_early ? "" : " + " + to_string(half_of(how));
    const string upper = now.i.width == 1 ? v.re : v.im;
    result = unpacked(
        now.declare("uint32_t", now.call("from_bit", {to_string(how.narrowing), v.re + half, upper + half})),
        now);
  }
};

}  // namespace

std::vector<string> packed_statements_of(const detail::block& b, const c_scope& scope,
                                         const c_dialect& dialect, const place_finder& place_of) {
  using unit = packed_text_unit;
  const string packed = scope.define("pair_", packed_helpers);
  std::vector<unit::value> names(static_cast<std::size_t>(b.slot_count));
  const auto name = [&](int slot) -> unit::value& { return names[static_cast<std::size_t>(slot)]; };
  std::vector<string> statements;
  for (const detail::instruction& i : b.code) {
    unit::value result;
    const unit::operand now{dialect, packed, i, i.width != 0 ? place_of(i) : c_place{}, statements};
    detail::executors<unit, unit::operand>.at[executor_of(i)](result, name(i.left), name(i.right), now, 0, 0);
    if (has_result(i.op))
      name(i.result) = {now.declare("int32_t", result.re), now.declare("int32_t", result.im), result.samples};
  }
  return statements;
}

}  // namespace cosmith::generator

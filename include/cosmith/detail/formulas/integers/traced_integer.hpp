#pragma once

#include <compare>
#include <cosmith/detail/formulas/exact/expression.hpp>
#include <cosmith/detail/formulas/integers/integer_value.hpp>
#include <limits>

// The T of `traced_integers`. It follows C++'s types, since what `narrow` returns, or an unsigned constant,
// changes where the code that ships would wrap around.

namespace cosmith::detail {

template <class Int>
concept machine_integer = std::is_integral_v<Int> && !std::is_same_v<Int, bool> && sizeof(Int) <= sizeof(i64);

/// As far as 64 signed bits reach.
template <class Int>
inline constexpr integer_range range_of_type{
    std::numeric_limits<Int>::min(),
    static_cast<i64>(smaller<u64>(std::numeric_limits<Int>::max(), INT64_MAX))};

template <class Word, class Int>
inline constexpr integer_range limits_of{larger(range_of_type<Word>.low, range_of_type<Int>.low),
                                         smaller(range_of_type<Word>.high, range_of_type<Int>.high)};

template <class Word, class Int>
class traced_integer;

/// Every value must fit the Word, so any type that holds all of those counts as the Word.
template <class Word, class Int>
using traced_as =
    traced_integer<Word, std::conditional_t<limits_of<Word, Int> == range_of_type<Word>, Word, Int>>;

/// The built-in type of an operand. A constant that is no integer is a flaw, so any will do for that.
template <class Operand>
struct built_in {};

template <plain_number Number>
struct built_in<Number> {
  using promoted = decltype(+std::declval<const Number&>());
  using type = std::conditional_t<machine_integer<promoted>, promoted, int>;
};

template <class Word, class Int>
struct built_in<traced_integer<Word, Int>> {
  using type = Int;
};

template <class Operand>
concept integer_operand = requires { typename built_in<Operand>::type; };

/// An operand, once it is converted to Int.
template <class Word, class Int, integer_operand Operand>
constexpr integer_value converted(const Operand& given, const source_line& where) {
  constexpr integer_range limits = limits_of<Word, Int>;
  if constexpr (!plain_number<Operand>) {
    constexpr bool fits =
        known_range{limits_of<Word, typename built_in<Operand>::type>, true}.lies_within(limits);
    if constexpr (fits)
      return given.held;
    else
      return integer_step{limits, where}.copy(given.held);
  } else if constexpr (!machine_integer<typename built_in<Operand>::promoted>) {
    return flawed(fault::integer_constant, where);
  } else {
    const auto whole = static_cast<i64>(+given);
    const bool fits = whole >= (std::is_signed_v<decltype(+given)> ? limits.low : 0) && whole <= limits.high;
    return fits ? integer_value{nullptr, 0, whole, {}} : flawed(fault::overflows, where);
  }
}

/// An operand that need not fit the word.
constexpr integer_value as_number(const integer_operand auto& given, const source_line& where) {
  return converted<i64, i64>(given, where);
}

/// One side of a comparison.
struct compared_integer {
  template <integer_operand Operand>
  constexpr compared_integer(const Operand& given, const callers_line& at_line = {})  // NOLINT(*-explicit-*)
      : value(as_number(given, at_line)),
        where(at_line),
        is_unsigned(std::is_unsigned_v<decltype(+typename built_in<Operand>::type{})>) {}

  /// A negative number may be compared as an unsigned one, and so has to fit that.
  constexpr i64 against(const compared_integer& other) const {
    return revealed(other.is_unsigned ? integer_step{range_of_type<u64>, where}.copy(value) : value, where);
  }

  integer_value value;
  source_line where;
  bool is_unsigned;
};

/// What does not depend on the types.
struct untyped_integer {
  integer_value held;

  friend constexpr std::strong_ordering operator<=>(const compared_integer& a, const compared_integer& b) {
    return a.against(b) <=> b.against(a);
  }

  friend constexpr bool operator==(const compared_integer& a, const compared_integer& b) {
    return a.against(b) == b.against(a);
  }
};

enum class integer_operator : unsigned char {
  add,
  subtract,
  multiply,
  divide,
  remainder,
  both,
  either,
  differ,
  left,
  right
};

template <class Word, integer_operator Op, class Left, class Right>
constexpr auto operate(const Left& left, const Right& right, const source_line& where) {
  constexpr bool is_shift = Op >= integer_operator::left;
  using result = decltype(typename built_in<Left>::type{} +
                          std::conditional_t<is_shift, int, typename built_in<Right>::type>{});
  using traced = traced_as<Word, result>;
  const integer_step step{limits_of<Word, result>, where};
  const integer_value a = converted<Word, result>(left, where),
                      b = converted<std::conditional_t<is_shift, i64, Word>,
                                    std::conditional_t<is_shift, i64, result>>(right, where);
  constexpr int bits = std::numeric_limits<std::make_unsigned_t<result>>::digits;
  if constexpr (Op == integer_operator::add)
    return traced(step.add(a, b));
  else if constexpr (Op == integer_operator::subtract)
    return traced(step.subtract(a, b));
  else if constexpr (Op == integer_operator::multiply)
    return traced(step.multiply(a, b));
  else if constexpr (Op == integer_operator::right)
    return traced(step.shift_right(a, b, bits));
  else if constexpr (Op == integer_operator::left)
    return traced(step.shift_left(a, b, bits));
  else if constexpr (Op == integer_operator::divide)
    return traced(step.divide(a, b));
  else if constexpr (Op == integer_operator::remainder)
    return traced(step.remainder(a, b));
  else
    return traced(step.on_constants(a, b, [](i64 x, i64 y) {
      return Op == integer_operator::both ? x & y : Op == integer_operator::either ? x | y : x ^ y;
    }));
}

/// As `placed`, with no conversion on the way.
template <class Held>
struct placed_exactly {
  template <class Given>
    requires(std::is_same_v<std::remove_cvref_t<Given>, std::remove_cvref_t<Held>> &&
             std::is_convertible_v<Given, Held>)
  constexpr placed_exactly(Given&& given, const char* file = __builtin_FILE(),  // NOLINT(*-explicit-*)
                           int line = __builtin_LINE())
      : value(given), where{file, line} {}

  Held value;
  source_line where;
};

/// Whether `c ? Int : Other` would compute as no Int does. `?:` cannot be overloaded, so it must not compile.
template <class Int, class Other>
inline constexpr bool changes_arithmetic =
    std::is_signed_v<Int> && (!std::is_integral_v<Other> || std::is_unsigned_v<decltype(Int{} + Other{})>);

template <class Int, class Operand>
inline constexpr bool needs_cast = false;

template <class Int, plain_number Number>
inline constexpr bool needs_cast<Int, Number> = changes_arithmetic<Int, typename built_in<Number>::promoted>;

/// `?:` takes a base class for the type of both, where two conversions would be ambiguous.
template <class Word, class Int>
using base_of_traced = std::conditional_t<std::is_same_v<Word, Int> || changes_arithmetic<Word, Int>,
                                          untyped_integer, traced_integer<Word, Word>>;

/// A value of the built-in type Int, in code that computes in a Word.
template <class Word, class Int>
class traced_integer : public base_of_traced<Word, Int> {
 public:
  using word = Word;
  static constexpr integer_range limits = limits_of<Word, Int>;

  traced_integer() = default;
  constexpr explicit traced_integer(const integer_value& recorded) : base_of_traced<Word, Int>{recorded} {}

  template <integer_operand Operand>
  constexpr explicit(needs_cast<Int, Operand>)
      traced_integer(const Operand& given, const callers_line& where = {})
      : base_of_traced<Word, Int>{converted<Word, Int>(given, where)} {}

  static constexpr traced_integer from(const integer_operand auto& given, const source_line& where) {
    return traced_integer(converted<Word, Int>(given, where));
  }

  // Operands are copied, as built-in ones are read, since the other operand may change them.
  using operand = placed_exactly<traced_integer>;
  using variable = placed_exactly<traced_integer&>;

#define COSMITH_INTEGER_OPERATOR(symbol, name)                                                  \
  template <integer_operand Other>                                                              \
  friend constexpr auto operator symbol(const operand& a, Other b) {                            \
    return operate<Word, integer_operator::name>(a.value, b, a.where);                          \
  }                                                                                             \
  template <plain_number Number>                                                                \
  friend constexpr auto operator symbol(Number a, const operand& b) {                           \
    return operate<Word, integer_operator::name>(a, b.value, b.where);                          \
  }                                                                                             \
  template <integer_operand Other>                                                              \
  friend constexpr traced_integer& operator symbol##=(const variable & a, Other b) {            \
    return a.value = from(operate<Word, integer_operator::name>(a.value, b, a.where), a.where); \
  }

  COSMITH_INTEGER_OPERATOR(+, add)
  COSMITH_INTEGER_OPERATOR(-, subtract)
  COSMITH_INTEGER_OPERATOR(*, multiply)
  COSMITH_INTEGER_OPERATOR(/, divide)
  COSMITH_INTEGER_OPERATOR(<<, left)
  COSMITH_INTEGER_OPERATOR(>>, right)
  // These are for constants. On a signal they compile all the same, so that it meets one clear refusal.
  COSMITH_INTEGER_OPERATOR(%, remainder)
  COSMITH_INTEGER_OPERATOR(&, both)
  COSMITH_INTEGER_OPERATOR(|, either)
  COSMITH_INTEGER_OPERATOR(^, differ)
#undef COSMITH_INTEGER_OPERATOR

  friend constexpr auto operator+(const operand& a) {
    return operate<Word, integer_operator::multiply>(a.value, 1, a.where);
  }
  friend constexpr auto operator-(const operand& a) {
    return operate<Word, integer_operator::subtract>(0, a.value, a.where);
  }

  friend constexpr auto operator~(const operand& a) {
    return operate<Word, integer_operator::subtract>(-1, a.value, a.where);
  }

  friend constexpr traced_integer& operator++(const variable& a) { return a += 1; }
  friend constexpr traced_integer& operator--(const variable& a) { return a -= 1; }

  friend constexpr traced_integer operator++(const variable& a, int) {
    const traced_integer before = a.value;
    a += 1;
    return before;
  }

  friend constexpr traced_integer operator--(const variable& a, int) {
    const traced_integer before = a.value;
    a -= 1;
    return before;
  }

  /// A conversion cannot learn its place, so a fault has that where the value was made.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  constexpr explicit operator Number() const {
    const integer_value& v = this->held;
    return static_cast<Number>(
        revealed(v, v.tape != nullptr ? v.tape->operations.at[v.id].where : source_line{}));
  }
};

}  // namespace cosmith::detail

/// Or else code that asks for its limits would get zeros.
template <class Word, class Int>
struct std::numeric_limits<cosmith::detail::traced_integer<Word, Int>> : std::numeric_limits<Int> {};

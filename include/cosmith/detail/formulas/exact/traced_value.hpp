#pragma once

#include <compare>
#include <cosmith/detail/codegen/operation_count.hpp>
#include <cosmith/detail/formulas/exact/traced_constant.hpp>
#include <cosmith/detail/plan/plan.hpp>
#include <cosmith/detail/transforms/refusal.hpp>

namespace cosmith::detail {

/// Where traced code leaves its graph, and its counts.
struct tape {
  plan& graph;
  operation_count count{};
  placed_fault fault{};  ///< of a value that has decided a branch
};

/// Not constexpr, so it stops the evaluation where there is no tape to note the fault on.
inline void cosmith_traced_code_compares_a_constant_that_has_no_exact_value() {}

template <class Factor>
concept traced_factor = plain_number<Factor> || std::is_same_v<Factor, exact::number>;

/// The T of `traced`: a linear function of the inputs, a constant, or a fault. Whatever comes from an input
/// or an output knows the tape, so that no comparison of it goes unseen.
class traced_value {
 public:
  constexpr traced_value() = default;
  constexpr traced_value(tape* owner, int node) : tape_(owner), node_(node) {}
  constexpr traced_value(tape* owner, const placed_fault& found) : tape_(owner), fault_(found) {}

  /// For `T sum = 0`, and for `x * T(0.5)`.
  template <plain_number Number>
  constexpr traced_value(const Number& c, const char* file = __builtin_FILE(),  // NOLINT(*-explicit-*)
                         int line = __builtin_LINE()) {
    if (+c != 0) *this = traced_value(nullptr, traced_constant::of(+c), {file, line});
  }

  constexpr int node() const { return node_; }

  /// A constant has the place where it was made.
  constexpr placed_fault result_fault() const {
    return fault_.cause == fault::none && constant_.top.hi != 0
               ? placed_fault{fault::not_linear, fault_.where}
               : fault_;
  }

  using operand = placed<traced_value>;

  friend constexpr traced_value operator+(const operand& a, const traced_value& b) {
    if (a.value.node_ == 0 || b.node_ == 0) return a.value.plus_constant(b, a.where);
    ++b.tape_->count.adds;
    return {b.tape_, b.tape_->graph.add(a.value.node_, b.node_)};
  }

  friend constexpr traced_value operator-(traced_value a) {
    a.node_ = -a.node_;
    a.constant_.top = {-a.constant_.top.hi, -a.constant_.top.lo};
    return a;
  }

  friend constexpr traced_value operator+(const traced_value& a) { return a; }

  friend constexpr traced_value operator-(const operand& a, const traced_value& b) {
    if (a.value.node_ == 0 || b.node_ == 0) return a + -b;
    ++b.tape_->count.adds;
    return {b.tape_, b.tape_->graph.add(a.value.node_, -b.node_)};
  }

  friend constexpr traced_value operator*(const operand& a, const std::same_as<traced_value> auto& b) {
    return a.value.times(b, a.where);
  }

  friend constexpr traced_value operator/(const operand& a, const std::same_as<traced_value> auto& b) {
    return a.value.scaled(b, true, a.where);
  }

  friend constexpr traced_value operator*(const traced_value& a, const traced_factor auto& c) {
    return a.scaled(c, false);
  }

  friend constexpr traced_value operator*(const traced_factor auto& c, const traced_value& a) {
    return a.scaled(c, false);
  }

  friend constexpr traced_value operator/(const traced_value& a, const traced_factor auto& c) {
    return a.scaled(c, true);
  }

  constexpr traced_value& operator+=(const operand& b) { return *this = b + *this; }
  constexpr traced_value& operator-=(const operand& b) {
    return *this = operand(*this, b.where.file, b.where.line) - b.value;
  }
  constexpr traced_value& operator*=(const operand& b) { return *this = times(b.value, b.where); }
  constexpr traced_value& operator/=(const operand& b) { return *this = scaled(b.value, true, b.where); }
  constexpr traced_value& operator*=(const traced_factor auto& c) { return *this = scaled(c, false); }
  constexpr traced_value& operator/=(const traced_factor auto& c) { return *this = scaled(c, true); }

  // What no linear map does compiles all the same, so that it meets one clear refusal.

  friend constexpr traced_value operator+(const operand& a, const std::same_as<exact::number> auto& /*c*/) {
    return {a.value.tape_, {fault::not_linear, a.where}};
  }

  friend constexpr traced_value operator>>(const operand& a, int /*bits*/) {
    return {a.value.tape_, {fault::not_linear, a.where}};
  }

  friend constexpr std::partial_ordering operator<=>(const operand& a, const operand& b) {
    return a.value.compared(b.value, a.where);
  }

  friend constexpr bool operator==(const operand& a, const operand& b) {
    return std::is_eq(a.value.compared(b.value, a.where));
  }

  /// A conversion cannot learn its place.
  constexpr explicit operator bool() const { return std::is_neq(compared({}, {})); }

 private:
  constexpr traced_value(tape* owner, const traced_constant& c, const source_line& where)
      : tape_(owner), fault_{unless(c.is_exact, fault::long_constant), where}, constant_(c) {}

  constexpr tape* tape_with(const traced_value& b) const { return tape_ != nullptr ? tape_ : b.tape_; }

  static constexpr void note_branch(tape* record, const placed_fault& found) {
    if (record == nullptr)
      cosmith_traced_code_compares_a_constant_that_has_no_exact_value();
    else
      record->fault = first_of(record->fault, found);
  }

  constexpr std::partial_ordering compared(const traced_value& b, const source_line& where) const {
    const placed_fault found =
        first_of(first_of(fault_, b.fault_), {unless(node_ == 0 && b.node_ == 0, fault::not_linear), where});
    if (found.cause != fault::none) {
      note_branch(tape_with(b), found);
      return std::partial_ordering::equivalent;
    }
    const traced_constant x = constant_ * traced_constant{b.constant_.bottom, b.constant_.bottom},
                          y = b.constant_ * traced_constant{constant_.bottom, constant_.bottom};
    if (!x.is_exact || !y.is_exact) note_branch(tape_with(b), {fault::long_constant, where});
    return x.top.hi != y.top.hi ? x.top.hi <=> y.top.hi : x.top.lo <=> y.top.lo;
  }

  constexpr traced_value times(const traced_value& b, const source_line& where) const {
    return node_ == 0 && b.node_ != 0 ? b.scaled(*this, false, where) : scaled(b, false, where);
  }

  /// One of the two has no node.
  constexpr traced_value plus_constant(const traced_value& b, const source_line& where) const {
    if (fault_.cause != fault::none || b.fault_.cause != fault::none)
      return {tape_with(b), first_of(fault_, b.fault_)};
    if (node_ == 0 && b.node_ == 0) return {tape_with(b), constant_ + b.constant_, where};
    if (constant_.top.hi != 0 || b.constant_.top.hi != 0) return {tape_with(b), {fault::not_linear, where}};
    return node_ == 0 ? b : *this;
  }

  constexpr traced_value scaled(const traced_value& c, bool divides, const source_line& where) const {
    if (fault_.cause != fault::none || c.fault_.cause != fault::none)
      return {tape_with(c), first_of(fault_, c.fault_)};
    if (c.node_ != 0) return {tape_with(c), {fault::not_linear, where}};
    if (divides && c.constant_.is_zero()) return {tape_with(c), {fault::zero_denominator, where}};
    if (node_ != 0) return times_term(c.constant_.term_in(tape_->graph.constants), divides);
    return {tape_with(c), constant_ * (divides ? c.constant_.reciprocal() : c.constant_), where};
  }

  /// Most numbers are one term. The way through an expression would shorten the longest code that fits.
  template <plain_number Number>
  constexpr traced_value scaled(const Number& c, bool divides) const {
    using type = decltype(+c);
    if constexpr (std::signed_integral<type> && sizeof(type) <= sizeof(i64)) {
      if (node_ != 0 && i64{+c} != INT64_MIN) return times_term(tape_->graph.constants.ratio(+c, 1), divides);
    } else if constexpr (std::is_same_v<type, float> || std::is_same_v<type, double>) {
      constexpr double moderate = power_of_two(900);
      if (const auto x = static_cast<double>(+c); node_ != 0 && x < moderate && x > -moderate)
        return times_term(tape_->graph.constants.literal({x, 0}), divides);
    }
    if (constant_.top.hi != 0)
      return scaled(traced_value(c, fault_.where.file, fault_.where.line), divides, fault_.where);
    return scaled(binary_number(+c), divides);
  }

  constexpr traced_value scaled(const exact::number& c, bool divides) const {
    return scaled(c.expression(), divides);
  }

  constexpr traced_value scaled(const expression& c, bool divides) const {
    if (node_ == 0 || c.fault != fault::none) {
      const fault of_factor = first_of(c.fault, unless(!divides || !c.is_zero(), fault::zero_denominator));
      return {tape_, first_of(result_fault(), {of_factor, {}})};
    }
    bool by_zero = false;
    const int factor = c.value_in(tape_->graph.constants, &by_zero);
    return by_zero ? traced_value(tape_, {fault::zero_denominator, {}}) : times_term(factor, divides);
  }

  constexpr traced_value times_term(int factor, bool divides) const {
    if (divides && factor == 0) return {tape_, {fault::zero_denominator, {}}};
    if (factor < -1 || factor > 1) ++tape_->count.muls;
    return {tape_, tape_->graph.multiply(node_, divides ? tape_->graph.constants.divide(1, factor) : factor)};
  }

  tape* tape_ = nullptr;
  int node_ = 0;
  placed_fault fault_{};
  traced_constant constant_;
};

}  // namespace cosmith::detail

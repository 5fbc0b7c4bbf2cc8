#pragma once

#include <compare>
#include <cosmith/detail/codegen/operation_count.hpp>
#include <cosmith/detail/formulas/exact/traced_constant.hpp>
#include <cosmith/detail/plan/plan.hpp>

namespace cosmith::detail {

/// Where traced code leaves its graph, and its counts.
struct tape {
  plan& graph;
  operation_count count{};
  detail::fault fault = fault::none;  ///< of a value that has decided a branch
};

/// Not constexpr, so it stops the evaluation where there is no tape to note the fault on.
inline void cosmith_traced_code_compares_a_constant_that_has_no_exact_value() {}

/// The T of `traced`: a linear function of the inputs, a constant, or a fault. Whatever comes from an input
/// or an output knows the tape, so that no comparison of it goes unseen.
class traced_value {
 public:
  constexpr traced_value() = default;
  constexpr traced_value(tape* owner, int node) : tape_(owner), node_(node) {}
  constexpr traced_value(tape* owner, detail::fault found) : tape_(owner), fault_(found) {}

  /// For `T sum = 0`, and for `x * T(0.5)`.
  template <plain_number Number>
  constexpr traced_value(const Number& c) {  // NOLINT(*-explicit-*)
    if (+c != 0) *this = traced_value(nullptr, traced_constant::of(+c));
  }

  constexpr int node() const { return node_; }

  constexpr detail::fault result_fault() const {
    return first_of(fault_, unless(constant_.top.hi == 0, fault::not_linear));
  }

  friend constexpr traced_value operator+(const traced_value& a, const traced_value& b) {
    if (a.node_ == 0 || b.node_ == 0) return a.plus_constant(b);
    ++a.tape_->count.adds;
    return {a.tape_, a.tape_->graph.add(a.node_, b.node_)};
  }

  friend constexpr traced_value operator-(traced_value a) {
    a.node_ = -a.node_;
    a.constant_.top = {-a.constant_.top.hi, -a.constant_.top.lo};
    return a;
  }

  friend constexpr traced_value operator+(const traced_value& a) { return a; }
  friend constexpr traced_value operator-(const traced_value& a, const traced_value& b) { return a + -b; }

  template <class Factor>
    requires(plain_number<Factor> || std::is_same_v<Factor, exact::number> ||
             std::is_same_v<Factor, traced_value>)
  friend constexpr traced_value operator*(const traced_value& a, const Factor& c) {
    if constexpr (std::is_same_v<Factor, traced_value>) {
      if (a.node_ == 0 && c.node_ != 0) return c.scaled(a, false);
    }
    return a.scaled(c, false);
  }

  template <class Factor>
    requires(plain_number<Factor> || std::is_same_v<Factor, exact::number>)
  friend constexpr traced_value operator*(const Factor& c, const traced_value& a) {
    return a.scaled(c, false);
  }

  template <class Factor>
    requires(plain_number<Factor> || std::is_same_v<Factor, exact::number> ||
             std::is_same_v<Factor, traced_value>)
  friend constexpr traced_value operator/(const traced_value& a, const Factor& c) {
    return a.scaled(c, true);
  }

  constexpr traced_value& operator+=(const traced_value& b) { return *this = *this + b; }
  constexpr traced_value& operator-=(const traced_value& b) { return *this = *this - b; }
  constexpr traced_value& operator*=(const auto& c) { return *this = *this * c; }
  constexpr traced_value& operator/=(const auto& c) { return *this = *this / c; }

  template <plain_number Number>
  friend constexpr traced_value operator/(const Number& c, const traced_value& a) {
    return traced_value(c) / a;
  }

  // What no linear map does compiles all the same, so that it meets one clear refusal.

  friend constexpr traced_value operator+(const traced_value& a,
                                          const std::same_as<exact::number> auto& /*c*/) {
    return {a.tape_, fault::not_linear};
  }

  friend constexpr traced_value operator>>(const traced_value& a, int /*bits*/) {
    return {a.tape_, fault::not_linear};
  }

  friend constexpr std::partial_ordering operator<=>(const traced_value& a, const traced_value& b) {
    tape* const record = a.tape_with(b);
    const detail::fault found =
        first_of(first_of(a.fault_, b.fault_), unless(a.node_ == 0 && b.node_ == 0, fault::not_linear));
    if (found == fault::none) return a.compare_constants(b);
    note_branch(record, found);
    return std::partial_ordering::equivalent;
  }

  friend constexpr bool operator==(const traced_value& a, const traced_value& b) {
    return std::is_eq(a <=> b);
  }

  constexpr explicit operator bool() const { return *this != traced_value(); }

 private:
  constexpr traced_value(tape* owner, const traced_constant& c)
      : tape_(owner), fault_(unless(c.is_exact, fault::long_constant)), constant_(c) {}

  constexpr tape* tape_with(const traced_value& b) const { return tape_ != nullptr ? tape_ : b.tape_; }

  static constexpr void note_branch(tape* record, detail::fault found) {
    if (record == nullptr)
      cosmith_traced_code_compares_a_constant_that_has_no_exact_value();
    else
      record->fault = first_of(record->fault, found);
  }

  constexpr std::partial_ordering compare_constants(const traced_value& b) const {
    const traced_constant x = constant_ * traced_constant{b.constant_.bottom, b.constant_.bottom},
                          y = b.constant_ * traced_constant{constant_.bottom, constant_.bottom};
    if (!x.is_exact || !y.is_exact) note_branch(tape_with(b), fault::long_constant);
    return x.top.hi != y.top.hi ? x.top.hi <=> y.top.hi : x.top.lo <=> y.top.lo;
  }

  /// One of the two has no node.
  constexpr traced_value plus_constant(const traced_value& b) const {
    if (fault_ != fault::none || b.fault_ != fault::none) return {tape_with(b), first_of(fault_, b.fault_)};
    if (node_ == 0 && b.node_ == 0) return {tape_with(b), constant_ + b.constant_};
    if (constant_.top.hi != 0 || b.constant_.top.hi != 0) return {tape_with(b), fault::not_linear};
    return node_ == 0 ? b : *this;
  }

  constexpr traced_value scaled(const traced_value& c, bool divides) const {
    const detail::fault found = first_of(first_of(fault_, c.fault_), unless(c.node_ == 0, fault::not_linear));
    if (found != fault::none) return {tape_with(c), found};
    if (divides && c.constant_.is_zero()) return {tape_with(c), fault::zero_denominator};
    if (node_ != 0) return scaled(c.constant_.number(), divides);
    return {tape_with(c), constant_ * (divides ? c.constant_.reciprocal() : c.constant_)};
  }

  template <plain_number Number>
  constexpr traced_value scaled(const Number& c, bool divides) const {
    if (constant_.top.hi != 0) return scaled(traced_value(c), divides);
    return scaled(exact::number(binary_number(+c)), divides);
  }

  constexpr traced_value scaled(const exact::number& c, bool divides) const {
    const detail::fault found = first_of(result_fault(), c.expression().fault);
    if (found != fault::none) return {tape_, found};
    if (node_ == 0)
      return divides && c.expression().is_zero() ? traced_value(tape_, fault::zero_denominator) : *this;
    term_pool& constants = tape_->graph.constants;
    bool by_zero = false;
    const int factor = c.expression().value_in(constants, &by_zero);
    if (by_zero || (divides && factor == 0)) return {tape_, fault::zero_denominator};
    if (factor < -1 || factor > 1) ++tape_->count.muls;
    return {tape_, tape_->graph.multiply(node_, divides ? constants.divide(1, factor) : factor)};
  }

  tape* tape_ = nullptr;
  int node_ = 0;
  detail::fault fault_ = fault::none;
  traced_constant constant_;
};

}  // namespace cosmith::detail

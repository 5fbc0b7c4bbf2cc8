#pragma once

#include <compare>
#include <cosmith/detail/exact/number.hpp>
#include <cosmith/detail/graph/plan.hpp>
#include <cosmith/detail/program/operation_count.hpp>

namespace cosmith::detail {

/// Where traced code leaves its graph, and its counts.
struct tape {
  plan& graph;
  operation_count count{};
  bool branches = false;  ///< it has compared a value that depends on the input
};

/// The T of `traced`: a linear function of the inputs, a built-in constant, or a fault.
class traced_value {
 public:
  constexpr traced_value() = default;
  constexpr traced_value(tape& owner, int node) : tape_(&owner), node_(node) {}
  constexpr explicit traced_value(detail::fault found) : fault_(found) {}

  /// For `T sum = 0`, and for `x * T(0.5)`.
  template <plain_number Number>
  constexpr traced_value(const Number& c) {  // NOLINT(*-explicit-*)
    if (+c == 0) return;
    constant_ = static_cast<long double>(+c);
    if (static_cast<decltype(+c)>(constant_) != +c) fault_ = fault::inexact_number;
  }

  constexpr int node() const { return node_; }
  constexpr detail::fault result_fault() const {
    return first_of(fault_, unless(constant_ == 0, fault::not_linear));
  }

  friend constexpr traced_value operator+(const traced_value& a, const traced_value& b) {
    if (a.node_ == 0 || b.node_ == 0) {
      const detail::fault found = first_of(a.result_fault(), b.result_fault());
      if (found != fault::none) return traced_value(found);
      return a.node_ == 0 ? b : a;
    }
    ++a.tape_->count.adds;
    return {*a.tape_, a.tape_->graph.add(a.node_, b.node_)};
  }

  friend constexpr traced_value operator-(traced_value a) {
    a.node_ = -a.node_;
    a.constant_ = -a.constant_;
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

  // What no linear map does compiles all the same, so that it meets one clear refusal.

  template <plain_number Number>
  friend constexpr traced_value operator/(const Number& /*c*/, const traced_value& /*a*/) {
    return traced_value(fault::not_linear);
  }
  friend constexpr traced_value operator+(const traced_value& /*a*/,
                                          const std::same_as<exact::number> auto& /*c*/) {
    return traced_value(fault::not_linear);
  }
  friend constexpr traced_value operator>>(const traced_value& /*a*/, int /*bits*/) {
    return traced_value(fault::not_linear);
  }
  friend constexpr std::partial_ordering operator<=>(const traced_value& a, const traced_value& b) {
    a.note_comparison();
    b.note_comparison();
    return a.constant_ <=> b.constant_;
  }
  friend constexpr bool operator==(const traced_value& a, const traced_value& b) {
    return std::is_eq(a <=> b);
  }

 private:
  constexpr void note_comparison() const {
    if (node_ != 0) tape_->branches = true;
  }

  constexpr traced_value scaled(const traced_value& c, bool divides) const {
    if (c.node_ != 0 || c.fault_ != fault::none) return traced_value(first_of(c.fault_, fault::not_linear));
    return scaled(exact::number(binary_number(c.constant_)), divides);
  }

  template <plain_number Number>
  constexpr traced_value scaled(const Number& c, bool divides) const {
    return scaled(exact::number(binary_number(+c)), divides);
  }

  constexpr traced_value scaled(const exact::number& c, bool divides) const {
    const detail::fault found = first_of(result_fault(), c.expression().fault);
    if (found != fault::none) return traced_value(found);
    if (node_ == 0)
      return divides && c.expression().is_zero() ? traced_value(fault::zero_denominator) : *this;
    term_pool& constants = tape_->graph.constants;
    bool by_zero = false;
    const int factor = c.expression().value_in(constants, &by_zero);
    if (by_zero || (divides && factor == 0)) return traced_value(fault::zero_denominator);
    if (factor < -1 || factor > 1) ++tape_->count.muls;
    return {*tape_, tape_->graph.multiply(node_, divides ? constants.divide(1, factor) : factor)};
  }

  tape* tape_ = nullptr;
  int node_ = 0;
  detail::fault fault_ = fault::none;
  long double constant_ = 0;
};

}  // namespace cosmith::detail

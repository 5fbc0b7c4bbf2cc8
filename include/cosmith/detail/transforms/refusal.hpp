#pragma once

#include <array>
#include <cosmith/detail/transforms/faults.hpp>
#include <cosmith/detail/transforms/report.hpp>
#include <cstddef>

namespace cosmith::detail {

/// A call and not `!=`, whose operands Clang would explain at length.
template <auto... Shown>
constexpr bool is_not(fault found, fault named) {
  return found != named;
}

/// Naming this type with a fault is the one error that the user sees.
template <auto Fault, auto... Shown>
struct refusal {
#define COSMITH_REFUSE(name, text) static_assert(is_not<Shown...>(Fault, fault::name), "cosmith: " text);
  COSMITH_SPEC_FAULTS(COSMITH_REFUSE)
  COSMITH_USE_FAULTS(COSMITH_REFUSE)
#undef COSMITH_REFUSE
};

/// It passes for most numbers and arrays, so that no second error follows.
struct any_value {
  template <class T>
  constexpr operator T() const {  // NOLINT(*-explicit-*)
    return T{};
  }
  template <class Index>
  constexpr double operator[](Index /*index*/) const {
    return 0;
  }
  static constexpr std::size_t size() { return 0; }
  static constexpr const double* begin() { return nullptr; }
  static constexpr const double* end() { return nullptr; }
};

/// What a refused call returns. It also passes for either result of block floating point.
struct anything : any_value {
  any_value values;
  int exponent = 0;

  constexpr int operator*() const { return exponent; }
  constexpr int value() const { return exponent; }
  constexpr int value_or(int /*other*/) const { return exponent; }
  static constexpr bool has_value() { return true; }
};

/// Stands in for a refused kernel or formula, and accepts every use.
struct refused {
  using formula = refused;
  static constexpr bool passes = true;
  template <class T>
  static constexpr T nothing{};
  static constexpr std::size_t input_size = 1, output_size = 1;

  template <class... Arguments>
  constexpr anything operator()(const Arguments&... /*arguments*/) const noexcept {
    return {};
  }

  template <class... Arguments>
  constexpr anything batch(const Arguments&... /*arguments*/) const noexcept {
    return {};
  }
};

/// `refused`, after the refusal. GCC goes on with that. Clang drops the function that names it, and is silent
/// about callers only if its return type is deduced from that name.
template <fault Fault>
using refuse = std::conditional_t<sizeof(refusal<Fault>) != 0, refused, void>;

/// The same, with details.
template <fault Fault, reporter Details>
using refuse_with =
    std::conditional_t<sizeof(typename showing<refusal, Fault, Details>::type) != 0, refused, void>;

/// A fault in the user's own code.
struct placed_fault {
  fault cause;
  source_line where;
};

template <placed_fault (*Find)()>
constexpr report describe_place() {
  report out;
  out.put_place(Find().where);
  return out;
}

constexpr const placed_fault& first_of(const placed_fault& a, const placed_fault& b) {
  return a.cause != fault::none ? a : b;
}

template <class... T>
inline constexpr bool any_refused = (std::is_same_v<T, refused> || ...);

/// The same, unless T is refused already.
template <class T, fault Fault>
using refuse_operand = refuse<unless(any_refused<T>, Fault)>;

}  // namespace cosmith::detail

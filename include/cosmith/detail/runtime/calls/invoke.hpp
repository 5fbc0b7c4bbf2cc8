#pragma once

#include <cosmith/detail/runtime/calls/arguments.hpp>
#include <cosmith/detail/runtime/calls/workspace.hpp>
#include <cosmith/detail/transforms/refusal.hpp>
#include <optional>

// The one way from a user's arguments to a job: refuse a misuse, check the lengths, and open the ports.

namespace cosmith::detail::inline COSMITH_ISA {

/// What a call does with the ports of its `arguments`, its scratch and the count of a batch. It gives a
/// `result`, which is void or an exponent. `misuse<Scratch>()` is what it finds wrong with a call.
template <class Work>
concept call_work = requires {
  typename Work::arguments;
  typename Work::result;
  { Work::template misuse<on_stack>() } -> std::same_as<fault>;
};

/// With a range whose length is not in its type, a call also says whether the lengths were right.
template <class Work, class Result = typename Work::result>
using outcome =
    std::conditional_t<Work::arguments::is_checked,
                       std::conditional_t<std::is_void_v<Result>, bool, std::optional<int>>, Result>;

/// The first fault of the arguments, or else of the scratch that the Programs need.
template <fault OfArguments, class Programs, class Scratch>
constexpr fault misuse_of() {
  if constexpr (OfArguments != fault::none)
    return OfArguments;
  else
    return scratch_fault<Programs, Scratch>();
}

template <call_work Work, class In, class Out, class Scratch, class... Count>
  requires(Work::template misuse<Scratch>() != fault::none)
constexpr outcome<Work> invoke(Work /*work*/, In&& /*in*/, Out&& /*out*/, Scratch& /*scratch*/,
                               Count... /*count*/) {
  return outcome<Work>(refuse<Work::template misuse<Scratch>()>::passes);
}

template <call_work Work, class In, class Out, class Scratch, class... Count>
COSMITH_INLINE constexpr outcome<Work> invoke(Work work, In&& in, Out&& out, Scratch& scratch,
                                              Count... count) {
  using input = typename Work::arguments::input;
  using output = typename Work::arguments::output;
  if constexpr (Work::arguments::is_checked) {
    if (!Work::arguments::fit(in, out, count...)) return {};
  }
  if constexpr (std::is_same_v<outcome<Work>, bool>) {
    work(input::port(in), output::port(out), scratch_in(scratch), count...);
    return true;
  } else {
    return work(input::port(in), output::port(out), scratch_in(scratch), count...);
  }
}

}  // namespace cosmith::detail::inline COSMITH_ISA

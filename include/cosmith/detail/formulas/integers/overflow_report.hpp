#pragma once

#include <cosmith/detail/formulas/integers/integer_code.hpp>

namespace cosmith::detail {

/// Where 64 bits do not hold the range of a linear operation, this is about what its operands allow.
constexpr real_range rough_range(const integer_operation& o, const integer_range& a, const integer_range& b) {
  const auto real = [](i64 n) { return static_cast<double>(n); };
  if (o.op == integer_opcode::sum) return {real(a.low) + real(b.low), real(a.high) + real(b.high)};
  if (o.op == integer_opcode::difference) return {real(a.low) - real(b.high), real(a.high) - real(b.low)};
  const double x = real(a.low) * real(o.constant), y = real(a.high) * real(o.constant);
  return {smaller(x, y), larger(x, y)};
}

template <class Code>
constexpr report describe_overflow() {
  const auto& proof = proof_of<Code>();
  const known_range range = proof.overflow().range;
  const integer_operation& o = Code::recording().run().operations[proof.overflow().id];
  report out;
  out.put_place(o.where);
  if (o.op == integer_opcode::misfit) {
    out.put_text(": a constant does not fit");
    return out;
  }
  const auto put_end = [&](const char* words, i64 exactly, double roughly) {
    out.put_text(words);
    if (range.is_known) return out.put_integer(exactly);
    out.put_real(roughly, 3);
  };
  const real_range rough = rough_range(o, proof.range_of_value(o.left), proof.range_of_value(o.right));
  put_end(": a value from ", range.low, rough.low);
  put_end(" to ", range.high, rough.high);
  out.put_text("; it must fit ");
  out.put_integer(o.limits.low);
  out.put_text(" to ");
  out.put_integer(o.limits.high);
  return out;
}

}  // namespace cosmith::detail

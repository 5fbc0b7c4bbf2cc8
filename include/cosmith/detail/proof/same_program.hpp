#pragma once

#include <cosmith/detail/codegen/pipeline.hpp>

// The lowerings see only a plan and its memory map. Where those are the same, one check serves for two
// Sources.

namespace cosmith::detail {

template <class T>
constexpr bool same_elements(const list<T>& a, const list<T>& b) {
  for (int i = 0; i < a.size && a.size == b.size; ++i)
    if (!(a.at[i] == b.at[i])) return false;
  return a.size == b.size;
}

constexpr bool same_program(const plan& a, const memory_map& a_map, const plan& b, const memory_map& b_map) {
  layout like_b = a.layout;
  like_b.output_is_scratch = b.layout.output_is_scratch;          // which has had its effect on the map
  if (!b.layout.overlaps) like_b.registers = b.layout.registers;  // and this on the plan
  if (like_b != b.layout || has_wide_shuffles(a.layout) != has_wide_shuffles(b.layout) ||
      a.buffer_sizes.size != b.buffer_sizes.size)
    return false;
  for (int i = 0; i < a.buffer_sizes.size; ++i)
    if (a.buffer_sizes.at[i] != b.buffer_sizes.at[i] || a_map.start[i] != b_map.start[i] ||
        a_map.in_output[i] != b_map.in_output[i] || a_map.paired[i] != b_map.paired[i])
      return false;
  return a_map.size == b_map.size && same_elements(a.stages, b.stages) && same_elements(a.reads, b.reads) &&
         same_elements(a.writes, b.writes) && same_elements(a.indices, b.indices) &&
         same_elements(a.nodes, b.nodes) && same_elements(a.constants.terms, b.constants.terms);
}

template <class A, class B>
inline constexpr bool have_same_program =
    std::is_same_v<A, B> || same_program(plan_of<A>(), scratch_of<A>(), plan_of<B>(), scratch_of<B>());

}  // namespace cosmith::detail

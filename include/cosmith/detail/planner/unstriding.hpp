#pragma once

#include <cosmith/detail/transforms/target.hpp>

#include <cosmith/version.hpp>

// When a call on strided elements runs the code for adjacent ones.

namespace cosmith::detail {

enum class unstriding : unsigned char {
  none,           ///< the code reaches each element by itself
  at_stride_one,  ///< any other stride has such code
  always          ///< at any other stride, on a copy
};

/// `bytes` is what the copies would take, and `reals` the longer side. Scalar code loses nothing by a stride,
/// and packed pairs little. Who passes a workspace wants little on the stack.
constexpr unstriding choose_unstriding(int bytes, int reals, const machine& m, bool has_workspace) {
  constexpr int most_bytes = 16 << 10;  // holds the frames of the usual codecs
  constexpr int fewest_reals = 64;      // a shorter kernel is small, and would mostly wait for the copy
  if (bytes == 0 || m.lanes == 1 || m.packs_pairs) return unstriding::none;
  const bool has_room = !has_workspace && bytes <= most_bytes;
  return has_room && reals >= fewest_reals ? unstriding::always : unstriding::at_stride_one;
}

}  // namespace cosmith::detail

#pragma once

namespace test {

/// The larger of two errors. Unlike `std::max` it keeps a NaN, which then fails every `<` and `<=`.
template <class Real>
constexpr Real worse(Real so_far, Real error) {
  return so_far != so_far || error <= so_far ? so_far : error;
}

}  // namespace test

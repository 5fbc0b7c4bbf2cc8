#pragma once

#include <cosmith/version.hpp>

namespace cosmith::detail {

/// A stage repeats over three axes. Axis 0 is kept for batches of transforms.
inline constexpr int axis_count = 3;
/// A fourth coordinate is looked up by axis 2 in a table, for permutations such as Rader's.
inline constexpr int scrambled_axis = 3;

/// One repetition of a stage.
struct position {
  int at[4];
  constexpr bool operator==(const position& other) const {
    return at[0] == other.at[0] && at[1] == other.at[1] && at[2] == other.at[2] && at[3] == other.at[3];
  }
};

/// An integer that depends on the position: an address or an angle.
struct affine {
  int offset;
  int step[4];

  constexpr int operator()(const position& p) const {
    return offset + step[0] * p.at[0] + step[1] * p.at[1] + step[2] * p.at[2] + step[3] * p.at[3];
  }

  /// A bit for each axis that it depends on.
  constexpr unsigned axes() const {
    return (step[0] != 0 ? 1U : 0U) | (step[1] != 0 ? 2U : 0U) | (step[2] != 0 || step[3] != 0 ? 4U : 0U);
  }

  constexpr bool operator==(const affine& b) const {
    return offset == b.offset && step[0] == b.step[0] && step[1] == b.step[1] && step[2] == b.step[2] &&
           step[3] == b.step[3];
  }
};

constexpr affine fixed(int value) { return {value, {}}; }

constexpr affine along(int axis) {
  affine index{};
  index.step[axis] = 1;
  return index;
}

constexpr affine operator+(const affine& a, const affine& b) {
  return {a.offset + b.offset,
          {a.step[0] + b.step[0], a.step[1] + b.step[1], a.step[2] + b.step[2], a.step[3] + b.step[3]}};
}

constexpr affine operator*(int k, const affine& a) {
  return {k * a.offset, {k * a.step[0], k * a.step[1], k * a.step[2], k * a.step[3]}};
}

constexpr affine operator+(const affine& a, int k) {
  return {a.offset + k, {a.step[0], a.step[1], a.step[2], a.step[3]}};
}

constexpr affine operator-(int k, const affine& a) { return -1 * a + k; }

/// The coordinates of one stage, in terms of those of another.
struct substitution {
  affine of_axis[4];

  constexpr affine operator()(const affine& a) const {
    affine result = fixed(a.offset);
    for (int axis = 0; axis <= scrambled_axis; ++axis)
      if (a.step[axis] != 0) result = result + a.step[axis] * of_axis[axis];
    return result;
  }
};

}  // namespace cosmith::detail

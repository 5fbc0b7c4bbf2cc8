#pragma once

#include <cosmith/detail/codegen/vectoriser/block_builder.hpp>

// Turns the addresses that lanes want into whole-vector loads and stores that stay inside their buffer.

namespace cosmith::detail {

/// One buffer, as a cursor sees it. Addresses are those of the first trip.
struct region {
  int cursor;
  int start;       ///< of the buffer in its space
  int row_length;  ///< no access may cross from one row to the next
  int lowest;      ///< the part of a row that is in bounds on every trip
  int end;

  constexpr bool operator==(const region&) const = default;
};

class memory_access {
 public:
  constexpr memory_access(block_builder& builder, int lanes) : builder_(builder), lanes_(lanes) {}

  /// The value whose lanes hold these elements.
  constexpr int read(const region& r, const int* addresses, int count) {
    int low = addresses[0], high = low;
    for (int lane = 1; lane < count; ++lane) {
      if (addresses[lane] < low) low = addresses[lane];
      if (addresses[lane] > high) high = addresses[lane];
    }
    if (low == high) return builder_.load(r.cursor, r.start + low, 1);

    // Loads on a common grid are aligned and shared. Leave it only where that saves a shuffle.
    const int width = smaller(lanes_, floor_power_of_two(r.end - r.lowest));
    const int needed = (high - low) / width + 1, on_grid = high / width - low / width + 1;
    const bool off_grid = needed < on_grid && needed <= 2 && low / r.row_length == high / r.row_length;
    int lanes[max_lanes]{};
    for (int lane = 0, first = 0, value = 0; lane < count; ++lane) {
      const int address = addresses[lane];
      if (value == 0 || address < first || address >= first + width) {
        const int row = address - address % r.row_length, origin = off_grid ? low : row;
        first = larger(row + r.lowest, smaller(address - (address - origin) % width, row + r.end - width));
        value = builder_.load(r.cursor, r.start + first, width);
      }
      lanes[lane] = value * max_lanes + (width == 1 ? lane : address - first);
    }
    return builder_.gather(lanes, count);
  }

  /// Stores `length` adjacent elements. A last vector that is not full overlaps the one before it.
  constexpr void write_run(const region& r, int address, const int* lanes, int length) {
    const int width = smaller(lanes_, floor_power_of_two(length));
    for (int done = 0; done < length; done += width) {
      const int last_width = smaller(width, ceil_power_of_two(length - done));
      const int first = smaller(done, length - last_width);
      builder_.store(builder_.gather(lanes + first, last_width, true), r.cursor, r.start + address + first,
                     last_width);
    }
  }

 private:
  block_builder& builder_;
  int lanes_;
};

}  // namespace cosmith::detail

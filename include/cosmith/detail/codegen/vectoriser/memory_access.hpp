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
  constexpr memory_access(block_builder& builder, int lanes, bool moves_parts)
      : builder_(builder), lanes_(lanes), moves_parts_(moves_parts) {}

  /// The value whose lanes hold these elements.
  constexpr int read(const region& r, const int* addresses, int count) {
    int low = addresses[0], high = low;
    for (int lane = 1; lane < count; ++lane) {
      if (addresses[lane] < low) low = addresses[lane];
      if (addresses[lane] > high) high = addresses[lane];
    }
    if (low == high) return builder_.load(r.cursor, r.start + low, 1);
    if (moves_parts_ && is_better_in_parts(r, addresses, count, low, high))
      return read_part(r, addresses, count, low);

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
    for (int done = moves_parts_ ? write_parts(r, address, lanes, length) : 0; done < length; done += width) {
      const int last_width = smaller(width, ceil_power_of_two(length - done));
      const int first = smaller(done, length - last_width);
      builder_.store(builder_.gather(lanes + first, last_width, true), r.cursor, r.start + address + first,
                     last_width);
    }
  }

 private:
  /// Where the first load of parts starts. Neighbouring parts share their loads.
  constexpr int start_of_parts(const region& r, int low) const { return low - low % r.row_length % 2; }

  /// Whether the elements are all of one part, and each such load would give several.
  constexpr bool is_better_in_parts(const region& r, const int* addresses, int count, int low,
                                    int high) const {
    const int first = start_of_parts(r, low), loads = (high - first) / (2 * lanes_) + 1,
              column = first % r.row_length;
    for (int lane = 0; lane < count; ++lane)
      if ((addresses[lane] - low) % 2 != 0) return false;
    return high - low >= lanes_ && 2 * loads <= count && column >= r.lowest &&
           column + 2 * lanes_ * loads <= r.end;
  }

  constexpr int read_part(const region& r, const int* addresses, int count, int low) {
    const int first = start_of_parts(r, low);
    int lanes[max_lanes]{};
    for (int lane = 0; lane < count; ++lane) {
      const int pair = (addresses[lane] - first) / 2, start = first + 2 * (pair - pair % lanes_);
      lanes[lane] = builder_.load_part(r.cursor, r.start + start, low - first) * max_lanes + pair % lanes_;
    }
    return builder_.gather(lanes, count);
  }

  /// How many values a vector of these lanes is taken from.
  constexpr int sources_of(const int* lanes) const {
    int count = 0;
    for (int lane = 0; lane < lanes_; ++lane) {
      int earlier = 0;
      while (lanes[earlier] / max_lanes != lanes[lane] / max_lanes) ++earlier;
      count += earlier == lane ? 1 : 0;
    }
    return count;
  }

  /// Stores the start of a run in parts, for as long as that saves shuffles. Returns how much it has stored.
  constexpr int write_parts(const region& r, int address, const int* lanes, int length) {
    int done = 0;
    for (; done + 2 * lanes_ <= length; done += 2 * lanes_) {
      int parts[2][max_lanes]{};
      for (int i = 0; i < 2 * lanes_; ++i) parts[i % 2][i / 2] = lanes[done + i];
      if (sources_of(parts[0]) + sources_of(parts[1]) >=
          sources_of(lanes + done) + sources_of(lanes + done + lanes_))
        break;
      const int even = builder_.gather(parts[0], lanes_, true), odd = builder_.gather(parts[1], lanes_, true);
      builder_.store_parts(even, odd, r.cursor, r.start + address + done);
    }
    return done;
  }

  block_builder& builder_;
  int lanes_;
  bool moves_parts_;
};

}  // namespace cosmith::detail

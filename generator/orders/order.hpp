#pragma once

#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <cosmith/detail/transforms/target.hpp>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "c_numbers.hpp"
#include "error.hpp"
#include "names.hpp"

namespace cosmith::generator {

enum class element : unsigned char { single, twice, q15, q31 };

/// What to generate, at one size.
struct order {
  generator::subject subject = subject::transform;
  /// That of a stream is its transform. That of anything else is an MDCT of its length.
  detail::spec spec;
  detail::chore chore{};
  int hop = 0;       ///< of a stream
  int max_taps = 0;  ///< of a convolver
  /// Each output is stored together with the number that a further argument has at that place.
  bool adds_earlier = false;
  element type = element::single;
  /// For a call on adjacent elements. With `dispatches`, its machine only gives the most lanes.
  detail::target target;
  bool dispatches = false;
  bool is_strided = false;
  bool is_batch = false;
  /// In place of the planner's. The command line has no flag for it.
  std::optional<detail::route> route;
  /// All its values, and the file that they came from, if any.
  std::vector<detail::double_double> window;
  std::filesystem::path window_file;
  /// Of integers.
  int output_shift = 0;
  detail::fixed_format format{};
  /// The C types of the two buffers.
  std::string input_type;
  std::string output_type;
  std::string name;
  /// A command that generates the same again.
  std::string command;

  bool is_chore() const { return subject == subject::chore; }
  bool is_seam() const { return is_chore() && detail::is_seam(chore); }
  bool is_pointwise() const { return is_chore() && detail::is_pointwise(chore); }
  bool is_stream() const { return subject == subject::analysis || subject == subject::synthesis; }
  bool has_state() const { return is_stream() || subject == subject::convolver; }
  std::string real_type() const { return type == element::single ? "float" : "double"; }
  bool is_split() const { return target.input != detail::cut::none || target.output != detail::cut::none; }
  /// Of the numbers that it computes in.
  int word_size() const { return type == element::single || type == element::q15 ? 4 : 8; }
};

/// What one function or array is to be: an order for each of its sizes, which are alike in all else.
using orders = std::vector<order>;

/// A window's file is looked for in the folder. Throws `error` for bad arguments.
orders read_orders(arguments typed, const std::filesystem::path& folder = {});

}  // namespace cosmith::generator

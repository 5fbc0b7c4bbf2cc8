#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <optional>
#include <string>
#include <vector>

#include "orders/order.hpp"

// The buffers of a C function: how they are declared and passed on, and where their elements lie.

namespace cosmith::generator {

/// Some elements that are loaded or stored together.
struct c_place {
  detail::space where;
  std::string type;
  int width;
  std::string first;               ///< as in "in[4 * j]"
  std::vector<std::string> apart;  ///< every one of them, unless they are adjacent
  /// The first of the numbers that a store adds, if any. The braces let a list leave it out.
  std::string added{};  // NOLINT(*-redundant-member-init)

  bool is_adjacent() const { return apart.empty(); }
  std::string lane(int i) const;
  /// Every other element, from the first or the second.
  c_place part(int which) const;
};

struct c_parameter {
  std::string type;  ///< with its space or its star
  std::string name;
};

using c_parameters = std::vector<c_parameter>;

c_parameters operator+(c_parameters a, const c_parameters& b);
std::string declarations_of(const c_parameters& parameters);
std::string arguments_of(const c_parameters& parameters);

struct c_port {
  /// What a stride steps over.
  enum class spacing : unsigned char { none, numbers, pairs, rows, rows_of_pairs };

  detail::space where;
  std::string name;
  std::string type;
  int length = 0;  ///< of one transform, in the numbers behind each pointer
  bool is_split = false;
  spacing spaced = spacing::none;
  int rows = 1;

  std::vector<std::string> pointers() const;
  std::string stride() const { return name + "_stride"; }
  c_parameters parameters() const;

  /// The same buffer, where its stride is 1.
  c_port adjacent() const;

  /// The arguments for the transform of a batch that has that index.
  std::string advanced(const std::string& index) const;

  /// Whether an address must come as a row and a column.
  bool has_rows() const { return is_split || has_row_stride(); }
  bool has_row_stride() const { return spaced == spacing::rows || spaced == spacing::rows_of_pairs; }
  std::string row_step() const { return (spaced == spacing::rows_of_pairs ? "2 * " : "") + stride(); }
  c_place place(const std::string& row, const std::string& column, int width) const;
};

/// All that a program reaches, but for its tables.
struct c_ports {
  c_port in;
  c_port out;                     ///< in a seam, the same as `in`
  std::optional<c_port> factors;  ///< of a pointwise product
  std::string supplied;           ///< the name of a pointer to factors, if the call brings any
  std::string real_type;          ///< of those factors, and of `work`
  bool takes_work;

  c_ports(const order& o, bool has_work);

  /// In the order of the arguments.
  std::vector<c_port> distinct() const;
  c_parameters buffers() const;
  c_parameters work(const std::string& qualifier = "") const;
  c_parameters parameters(const std::string& work_qualifier = "") const;
  c_ports adjacent() const;
};

}  // namespace cosmith::generator

#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "programs/variants.hpp"

namespace cosmith::generator {

/// The private part of a C source: types, macros, tables and functions. Each stands once, before its first
/// use, and is compiled only with the variants that use it.
class c_file {
 public:
  /// A bare file is one program as one function. Its text is that of the releases, which shared nothing.
  enum class layout : unsigned char { shared, bare };

  c_file(std::string prefix, layout how) : prefix_(std::move(prefix)), layout_(how) {}

  /// Every private name starts with it.
  const std::string& prefix() const { return prefix_; }
  bool is_bare() const { return layout_ == layout::bare; }

  /// Returns the name, which the text has as @self@. It is made from the stem, unless the same text is there
  /// already.
  std::string define(const std::string& stem, const std::string& text, variant_set users = all_variants);

  /// An expression for #if.
  std::string condition(variant_set wanted) const;

  std::string text() const;

 private:
  struct definition {
    std::string name;
    const std::string* text;
    variant_set users;
  };

  std::string new_name(const std::string& stem);

  std::string prefix_;
  layout layout_;
  std::vector<definition> definitions_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_of_;
  std::set<std::string> names_;
  std::map<std::string, int> repeats_;  ///< of each stem
};

/// Where some code is being written: in a file, in the instructions of one variant, for the builds of some.
struct c_scope {
  c_file& file;
  const variant& compiled_for;
  variant_set users;

  std::string define(const std::string& stem, const std::string& text) const {
    return file.define(stem, text, users);
  }

  /// Whether the file knows the processor, and so has the macros of platform.hpp.
  bool is_tuned() const { return &compiled_for != &as_asked; }
  std::string macro(const std::string& name) const { return file.prefix() + name; }
};

}  // namespace cosmith::generator

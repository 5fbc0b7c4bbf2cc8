#pragma once

#include "c/source/file.hpp"
#include "c/source/ports.hpp"

namespace cosmith::generator {

/// Moves and converts vectors in the instructions of a known variant, as runtime/isa/lanes.hpp and
/// runtime/formats/samples.hpp do. Elements are named by their C types, and values are expressions.
class c_lanes {
 public:
  c_lanes(const c_scope& scope, int lanes) : scope_(scope), lanes_(lanes) {}

  std::string type(const std::string& element) const { return type(element, lanes_); }

  /// One element fills every lane. Lanes past any other width hold finite numbers.
  std::string load(const c_place& from) const;
  /// A statement.
  std::string store(const c_place& to, const std::string& value) const;

  /// Every lane must fit its new type.
  std::string converted(const std::string& from, const std::string& to, const std::string& value) const;

  /// NaN gives the bound.
  std::string raised_to(const std::string& element, const std::string& value, const std::string& bound) const;
  std::string lowered_to(const std::string& element, const std::string& value,
                         const std::string& bound) const;

  /// Defines a function that is always inlined, and returns its name.
  std::string helper(const std::string& stem, const std::string& result, const std::string& parameters,
                     const std::string& body) const;

  /// The body of a helper: GCC is given an instruction where the variant is AVX2 or wider.
  std::string guided(const std::string& result, const std::string& instruction, const std::string& operands,
                     const std::string& portable) const;

 private:
  std::string type(const std::string& element, int lanes) const;
  std::string all(const std::string& element, const std::string& number) const;
  std::string limited(bool raises, const std::string& element, const std::string& value,
                      const std::string& bound) const;
  std::string portable_conversion(const std::string& from, const std::string& to,
                                  const std::string& value) const;

  c_scope scope_;
  int lanes_;
};

}  // namespace cosmith::generator

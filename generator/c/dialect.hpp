#pragma once

#include <string>

#include "orders/order.hpp"
#include "program.hpp"

namespace cosmith::generator {

/// How one program's numbers are written in C: their types, their products, and their way to and from memory.
class c_dialect {
 public:
  c_dialect(const order& o, int lanes);

  /// What the function needs before it. `multiplies` says whether it has a product.
  std::string preamble(bool multiplies) const;
  std::string function_attributes() const;

  const std::string& word_type() const { return word_; }
  std::string value_type() const { return lanes_ > 1 ? named("vector") : word_; }
  std::string entry_type() const { return is_fixed() ? "int32_t" : word_; }
  static std::string buffer(detail::space where);

  std::string number(const detail::double_double& x) const;
  std::string zero(bool is_hidden) const;
  std::string product(const std::string& value, const std::string& constant) const;
  std::string shuffle(const std::string& left, const std::string& right, const detail::lane_mask& mask) const;

  /// `element` is the first of `width`, as in "in[4 * j]".
  std::string load(detail::space where, const std::string& element, int width) const;
  std::string store(detail::space where, const std::string& element, int width,
                    const std::string& value) const;

  // Block floating point.
  std::string opening() const;
  std::string measure(const std::string& value) const;
  std::vector<std::string> rescale(const detail::scaling& how) const;
  std::string shift(const std::string& value, const detail::scaling& how) const;

 private:
  bool holds_loads() const;
  bool is_fixed() const { return o_.spec.fixed_point; }
  std::string named(const std::string& helper) const { return o_.name + "_" + helper; }
  std::string type_in(detail::space where) const;
  std::string vector_preamble() const;
  std::string fixed_point_preamble(bool multiplies) const;
  std::string rounding_preamble() const;
  std::string scaling_preamble() const;

  const order& o_;
  int lanes_;
  std::string word_;
};

}  // namespace cosmith::generator

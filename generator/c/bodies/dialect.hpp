#pragma once

#include <string>

#include "c/source/file.hpp"
#include "c/source/ports.hpp"

namespace cosmith::generator {

/// How one program's numbers are written in C: their types, their products, and their way to and from memory.
/// This one assumes nothing of the processor. Each helper is defined in the file when it is first used.
class c_dialect {
 public:
  c_dialect(const c_scope& scope, const order& o, int lanes);
  c_dialect(const c_dialect&) = delete;
  c_dialect& operator=(const c_dialect&) = delete;
  virtual ~c_dialect() = default;

  /// A bare file has them all at its top. `multiplies` says whether it has a product.
  void define_helpers(bool multiplies) const;
  std::string function_attributes() const;

  int lanes() const { return lanes_; }
  const std::string& word_type() const { return word_; }
  std::string value_type() const { return lanes_ > 1 ? family_ + "vector" : word_; }
  std::string entry_type() const;

  std::string number(const detail::double_double& x) const;
  virtual std::string zero(bool is_hidden) const;
  virtual std::string product(const std::string& value, const std::string& constant) const;
  std::string root(const std::string& value) const;
  virtual std::string shuffle(const std::string& left, const std::string& right,
                              const detail::lane_mask& mask) const;

  virtual std::string load(const c_place& from) const;
  virtual std::string store(const c_place& to, const std::string& value) const;
  virtual std::string store_shuffled(const c_place& to, const std::string& left, const std::string& right,
                                     const detail::lane_mask& mask) const;
  virtual std::string load_part(const c_place& from, int which) const;
  virtual std::string store_parts(const c_place& to, const std::string& even, const std::string& odd) const;

  // Block floating point.
  std::string opening() const;
  std::string measure(const std::string& value) const;
  std::vector<std::string> rescale(const detail::scaling& how) const;
  std::string shift(const std::string& value, const detail::scaling& how) const;
  std::string narrowed(const std::string& value, const detail::scaling& how) const;

 protected:
  virtual std::string shifted_left(const std::string& value, const std::string& bits) const;
  bool is_fixed() const { return o_.spec.fixed_point; }
  detail::fixed_format format() const;
  bool holds(const c_place& from) const;
  std::string hidden_zero() const;
  /// Defines the macro that keeps a vector in a register, where the condition holds.
  std::string held(const std::string& condition) const;

  c_scope scope_;
  const order& o_;
  int lanes_;
  std::string word_;

 private:
  // Each defines a helper, and returns its name.
  std::string vector_family() const;
  std::string widen() const;
  std::string narrow() const;
  std::string rounding_narrow() const;
  std::string multiply() const;
  std::string significant() const;
  std::string length() const;
  void note_signed_shifts() const;

  std::string family_;  ///< what the names of the vector type and its macros start with
};

}  // namespace cosmith::generator

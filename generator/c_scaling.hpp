#pragma once

#include <cosmith/detail/runtime/formats/block_floating.hpp>
#include <string>
#include <vector>

#include "order.hpp"
#include "program.hpp"

namespace cosmith::generator {

/// The C that block floating point puts around the stages of a program. It follows `scaled_passes_job` or
/// `scaled_ends_job`, bit for bit. For other orders all of it is empty.
class c_scaling {
 public:
  c_scaling(const order& o, const program& p);

  std::string helpers() const;
  std::string opening() const;
  std::string before_stage(std::size_t index) const;
  std::string closing() const;

 private:
  std::string gather_bits(const std::string& buffer, int count, int word_bits) const;

  const order& o_;
  const program& p_;
  int sample_bits_;
  bool each_pass_;
  std::vector<detail::growth> growths_;
};

}  // namespace cosmith::generator

#pragma once

#include "tuned_dialect.hpp"

namespace cosmith::generator {

/// AArch64, as in runtime/isa/neon.hpp.
class neon_dialect : public tuned_dialect {
 public:
  using tuned_dialect::tuned_dialect;

  std::string product(const std::string& value, const std::string& constant) const override;
  std::string shuffle(const std::string& left, const std::string& right,
                      const detail::lane_mask& mask) const override;

 private:
  std::string from_elements(const c_place& from, const std::string& elements) const override;
  std::string fixed_samples(const std::string& sample) const override;
  std::string every_other(const std::string& element, int which) const override;
  std::string in_turn(const std::string& element) const override;

  bool has_four_words() const { return lanes_ == 4 && size_of(word_) == 4; }
};

}  // namespace cosmith::generator

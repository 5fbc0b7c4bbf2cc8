#pragma once

#include "tuned_dialect.hpp"

namespace cosmith::generator {

/// Four floats on Helium, as in runtime/isa/helium.hpp.
class helium_dialect : public tuned_dialect {
 public:
  using tuned_dialect::tuned_dialect;

  std::string shuffle(const std::string& left, const std::string& right,
                      const detail::lane_mask& mask) const override;
  std::string load(const c_place& from) const override;
  std::string store(const c_place& to, const std::string& value) const override;

 private:
  std::string every_other(const std::string& element, int which) const override;
  std::string in_turn(const std::string& element) const override;
};

}  // namespace cosmith::generator

#pragma once

#include "dialect.hpp"
#include "lanes.hpp"

namespace cosmith::generator {

/// The vectors of a known variant. Samples and integer products stay in them, as in runtime/formats.
class tuned_dialect : public c_dialect {
 public:
  tuned_dialect(const c_scope& scope, const order& o, int lanes)
      : c_dialect(scope, o, lanes), vectors_(scope, lanes) {}

  std::string zero(bool is_hidden) const override;
  std::string product(const std::string& value, const std::string& constant) const override;
  std::string load(const c_place& from) const override;
  std::string store(const c_place& to, const std::string& value) const override;

 private:
  std::string shifted_left(const std::string& value, const std::string& bits) const override;
  std::string shifted_right(const std::string& value, int bits) const;
  std::string fixed_samples(const std::string& sample) const;
  std::string rounded_samples(const std::string& sample) const;

  c_lanes vectors_;
};

}  // namespace cosmith::generator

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

  std::string store_shuffled(const c_place& to, const std::string& left, const std::string& right,
                             const detail::lane_mask& mask) const override;
  std::string load_part(const c_place& from, int which) const override;
  std::string store_parts(const c_place& to, const std::string& even, const std::string& odd) const override;

 protected:
  // A target may name its instructions for these. The bodies of helpers are for GCC, since Clang finds them.
  virtual std::string from_elements(const c_place& from, const std::string& elements) const;
  /// A body that returns `v` as samples.
  virtual std::string fixed_samples(const std::string& sample) const;
  /// A body that returns every other element of `from`.
  virtual std::string every_other(const std::string& element, int which) const;
  /// A body that stores the lanes of `even` and `odd` in turn, at `to`.
  virtual std::string in_turn(const std::string& element) const;

  c_lanes vectors_;

 private:
  std::string shifted_left(const std::string& value, const std::string& bits) const override;
  std::string shifted_right(const std::string& value, int bits) const;
  std::string to_elements(const c_place& to, const std::string& value) const;
  std::string rounded_samples(const std::string& sample) const;
};

}  // namespace cosmith::generator

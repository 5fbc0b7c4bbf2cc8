#pragma once

#include <cosmith/detail/planner/routes.hpp>
#include <string>
#include <vector>

// What is tuned, and the routes that are tried.

namespace tune {

namespace detail = cosmith::detail;

struct processor {
  std::string name;  ///< of its machine, in the table
  detail::machine machine;
  bool is_double;
  std::string flags;
  std::string intel_model;  ///< for llvm-mca
  bool is_here;
};

std::vector<processor> processors();

/// One kernel for each row that the table may have.
std::vector<detail::spec> kernels();

/// The routes that the model likes best for each way to lay out the numbers, and for each count of passes:
/// what a pass costs is what it knows least.
std::vector<detail::sketch> candidates(const detail::spec& s, const detail::machine& m,
                                       const detail::work_list& weights);

/// The same with the choices of which the model knows too little.
std::vector<detail::sketch> variations(const detail::spec& s, const detail::sketch& k);

detail::work_list work_of(const detail::machine& m, int n, const detail::sketch& k);

}  // namespace tune

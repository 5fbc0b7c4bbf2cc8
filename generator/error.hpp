#pragma once

#include <stdexcept>
#include <string>

namespace cosmith::generator {

/// A mistake of the user's, or a failure to be reported in one line.
struct error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Does the work, and puts a place such as "kernels.txt:2" before any error of it.
template <class Work>
auto at_place(const std::string& place, const Work& work) {
  try {
    return work();
  } catch (const error& problem) {
    throw error(place + ": " + problem.what());
  }
}

}  // namespace cosmith::generator

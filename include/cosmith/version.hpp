#pragma once

#define COSMITH_VERSION "1.2.0"

namespace cosmith {

// Every header reopens this `detail`. With the version in each of its symbols, two versions of cosmith in one
// process share nothing.
inline namespace v1_2_0 {
namespace detail {}
}  // namespace v1_2_0

}  // namespace cosmith

#pragma once

#define COSMITH_VERSION "1.2.0"
#define COSMITH_VERSION_NAMESPACE v1_2_0

namespace cosmith {

// Every header reopens this `detail`. With the version in each of its symbols, two versions of cosmith in one
// process share nothing.
inline namespace COSMITH_VERSION_NAMESPACE {
namespace detail {}
}  // namespace COSMITH_VERSION_NAMESPACE

}  // namespace cosmith

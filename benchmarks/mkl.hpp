#pragma once

#include <mkl_dfti.h>

#include "peers.hpp"

// Intel's MKL, on one thread. Only one file of a program may include this.

/// MKL 2022 asks this before it takes its best code, which suits AMD's processors too.
extern "C" int mkl_serv_intel_cpu_true() { return 1; }

namespace bench {

template <class Real>
call mkl_dft(DFTI_CONFIG_VALUE domain, int rows, int n) {
  const auto require = [](MKL_LONG status) {
    if (status != DFTI_NO_ERROR) throw std::runtime_error(DftiErrorMessage(status));
  };
  const auto run = [](void* state, void* out, void* in, std::ptrdiff_t) {
    DftiComputeForward(static_cast<DFTI_DESCRIPTOR_HANDLE>(state), in, out);
  };
  const auto release = [](void* state) {
    auto* owned = static_cast<DFTI_DESCRIPTOR_HANDLE>(state);
    DftiFreeDescriptor(&owned);
  };
  DFTI_DESCRIPTOR_HANDLE plan = nullptr;
  constexpr DFTI_CONFIG_VALUE precision = std::is_same_v<Real, float> ? DFTI_SINGLE : DFTI_DOUBLE;
  const MKL_LONG sizes[] = {rows, n}, strides_of_bins[] = {0, n / 2 + 1, 1};
  require(rows > 1 ? DftiCreateDescriptor(&plan, precision, domain, 2, sizes)
                   : DftiCreateDescriptor(&plan, precision, domain, 1, sizes[1]));
  const call planned{run, std::shared_ptr<void>(plan, release)};
  require(DftiSetValue(plan, DFTI_PLACEMENT, DFTI_NOT_INPLACE));
  if (domain == DFTI_REAL) require(DftiSetValue(plan, DFTI_CONJUGATE_EVEN_STORAGE, DFTI_COMPLEX_COMPLEX));
  if (domain == DFTI_REAL && rows > 1) require(DftiSetValue(plan, DFTI_OUTPUT_STRIDES, strides_of_bins));
  require(DftiCommitDescriptor(plan));
  return planned;
}

}  // namespace bench

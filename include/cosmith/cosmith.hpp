#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

// First, so that the chain of includes above a refusal is short.
#include <cosmith/detail/transforms/refusal.hpp>
// The public headers.
#include <cosmith/buffers.hpp>
#include <cosmith/formulas.hpp>
#include <cosmith/integers.hpp>
#include <cosmith/kernels.hpp>
#include <cosmith/options.hpp>
#include <cosmith/spectra.hpp>
#include <cosmith/streams.hpp>
#include <cosmith/tdac.hpp>
#include <cosmith/version.hpp>

#include <cosmith/detail/support/restore_macros.hpp>

#pragma once

#include <cosmith/detail/backends/interpreter.hpp>
#include <cosmith/detail/buffers/transfer.hpp>
#include <cosmith/detail/tables/static_tables.hpp>

// Runs a Program in a constant expression, where vector types and casts between pointers are not allowed.

namespace cosmith::detail {

inline namespace COSMITH_ISA {

template <class A, class In, class Out>
struct constant_machine {
  using value_type = typename A::value;

  In in;
  Out out;
  value_type* scratch;

  static constexpr value_type unspecified() { return value_type{}; }

  constexpr void load(const location& where, value_type* to, int count) const {
    if (where.space == space::scratch)
      for (int i = 0; i < count; ++i) to[i] = scratch[where.column + i];
    else if (where.space == space::input)
      read_port<A>(to, in, where.row, where.column, count);
    else
      read_port<A>(to, out, where.row, where.column, count);
  }

  constexpr void store(const location& where, const value_type* from, int count) const {
    if (where.space == space::scratch)
      for (int i = 0; i < count; ++i) scratch[where.column + i] = from[i];
    else
      write_port<A>(out, where.row, where.column, from, count);
  }

  static constexpr void add(value_type* to, const value_type* a, const value_type* b, int count) {
    for (int i = 0; i < count; ++i) to[i] = a[i] + b[i];
  }

  static constexpr void subtract(value_type* to, const value_type* a, const value_type* b, int count) {
    for (int i = 0; i < count; ++i) to[i] = a[i] - b[i];
  }

  static constexpr void multiply(value_type* to, const value_type* a, const typename A::entry* entries,
                                 int step, int count) {
    for (int i = 0; i < count; ++i) to[i] = a[i] * typename A::factor{entries[i * step]};
  }

  static constexpr void negate(value_type* to, const value_type* a, int count) {
    for (int i = 0; i < count; ++i) to[i] = -a[i];
  }
};

template <class Program, class In, class Out, int... Block>
constexpr void run_constant(const In& in, const Out& out, std::integer_sequence<int, Block...> /*blocks*/) {
  using source = typename Program::source;
  using arithmetic = typename Program::lane_arithmetic;
  const heap_array<typename arithmetic::value> scratch(scratch_of<source>().size);
  const constant_machine<arithmetic, In, Out> machine{in, out, scratch.at};
  (interpret(block_of<source, Block>(), table_for<Program, Block>(in), machine, 0,
             block_of<source, Block>().trips()),
   ...);
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail

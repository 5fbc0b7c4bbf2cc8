#pragma once

#include <cosmith/detail/runtime/isa/dispatch.hpp>
#include <cosmith/detail/runtime/programs.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// Moves reals from one port to another. The count is an argument, so that every kernel shares this code.
template <class Real>
struct copy_job {
  static constexpr int most_lanes = 8;  // more move no faster, since each element takes a load or a store
  template <int V>
  static constexpr int lanes = machine_of(unit_of<V>, sizeof(Real), most_lanes, false).lanes;
  using one = scalar_arithmetic<Real, Real>;

  template <int V>
  COSMITH_INLINE static void run(auto from, auto to, std::size_t count) {
    using several = std::conditional_t<lanes<V> == 1, one, vector_arithmetic<Real, lanes<V>>>;
    const std::size_t whole = count / lanes<V>;
    COSMITH_WILL_STORE();
    COSMITH_KEEP_LOOP
    for (std::size_t i = 0; i < whole; ++i) move<several, lanes<V>>(from, to, i * lanes<V>);
    COSMITH_KEEP_LOOP
    for (std::size_t i = whole * lanes<V>; i < count; ++i) move<one, 1>(from, to, i);
  }

  template <class From, class To>
  COSMITH_INLINE static constexpr void copy(const From& from, const To& to, int count) {
    if (!COSMITH_IS_CONSTANT_EVALUATED())
      return dispatch<copy_job>(from, to, static_cast<std::size_t>(count));
    Real number{};
    for (int i = 0; i < count; ++i) {
      from.template read<one>(number, 0, i);
      to.template write<one>(0, i, number);
    }
  }

 private:
  template <class A, int Width>
  COSMITH_INLINE static void move(const auto& from, const auto& to, std::size_t first) {
    typename A::value v{};
    from.template load<A, Width, false>(v, 0, static_cast<std::ptrdiff_t>(first));
    to.template store<A, Width, false>(0, static_cast<std::ptrdiff_t>(first), v);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA

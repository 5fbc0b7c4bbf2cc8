#pragma once

#include <cosmith/detail/formulas/kernel_formula.hpp>
#include <cosmith/detail/formulas/matrices.hpp>

// Which formulas take complex numbers, and so count a `std::complex` as two of their columns.

namespace cosmith::detail {

/// A square matrix of real entries, such as a window or a permutation, suits `either` numbers.
enum class domain : unsigned char { either, real, complex_numbers };

template <class F>
inline constexpr domain domain_of = F::rows == F::columns ? domain::either : domain::real;

template <int N, bool OfParts>
inline constexpr domain domain_of<identity_formula<N, OfParts>> =
    OfParts ? domain::complex_numbers : domain::either;

template <spec S, class Window, bool Transposed>
inline constexpr domain domain_of<kernel_formula<S, Window, Transposed>> =
    (Transposed ? has_complex_output(S) : has_complex_input(S)) ? domain::complex_numbers : domain::real;

template <class Real, bool Conjugate, class Entry>
inline constexpr domain domain_of<matrix_formula<complex_shape<Real, Conjugate>, Entry>> =
    domain::complex_numbers;

template <class A, class B>
inline constexpr domain domain_of<composition<A, B>> =
    domain_of<B> == domain::either ? domain_of<A> : domain_of<B>;

template <class A, class B>
inline constexpr domain domain_of<sum_formula<A, B>> = larger(domain_of<A>, domain_of<B>);

template <class A, class B>
inline constexpr domain domain_of<direct_sum_formula<A, B>> =
    domain_of<A> == domain::real || domain_of<B> == domain::real || (A::columns | B::columns) % 2 != 0
        ? domain::real
        : larger(domain_of<A>, domain_of<B>);

template <class A, class B>
inline constexpr domain domain_of<kronecker_formula<A, B>> =
    domain_of<B> == domain::either && domain_of<A> != domain::either ? domain::real : domain_of<B>;

template <class A, class B>
inline constexpr domain domain_of<complex_kronecker_formula<A, B>> = domain::complex_numbers;

template <class F>
inline constexpr bool takes_complex = domain_of<F> == domain::complex_numbers;

}  // namespace cosmith::detail

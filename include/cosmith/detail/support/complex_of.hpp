#pragma once

#include <cosmith/version.hpp>

namespace cosmith::detail {

/// A complex number over anything that adds and multiplies: reals, residues, or nodes of a graph.
template <class T>
struct complex_of {
  T re;
  T im;
};

template <class T>
constexpr complex_of<T> operator+(const complex_of<T>& a, const complex_of<T>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <class T>
constexpr complex_of<T> operator-(const complex_of<T>& a, const complex_of<T>& b) {
  return {a.re - b.re, a.im - b.im};
}

template <class T>
constexpr complex_of<T> conjugate(const complex_of<T>& a) {
  return {a.re, -a.im};
}

template <class T>
constexpr complex_of<T> times_i(const complex_of<T>& a) {
  return {-a.im, a.re};
}

}  // namespace cosmith::detail

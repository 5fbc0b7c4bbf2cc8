// Writes a DCT-4 with a mistake in it, lets the compiler find the mistake, mends it and compiles the result.

#include <cstdio>

#include "factors.hpp"

using namespace factors;

constexpr int n = 16;
constexpr auto core = twiddle<n, 1, 8> * cs::fft<n / 2> * twiddle<n, 1, 8>;

// Row 0 is right and row 1 is not, so the fault is in the odd outputs: they are minus the imaginary parts.
constexpr auto draft = cs::transpose(pair_ends<n>) * core * pair_ends<n>;
constexpr cs::matrix_position fault = *cs::first_difference(draft, cs::dct4<n>);
static_assert(fault.row == 1 && fault.column == 0);

constexpr auto mended = cs::transpose(pair_ends<n>) * conjugate<n> * core * pair_ends<n>;
static_assert(!cs::first_difference(mended, cs::dct4<n>));

constexpr auto my_dct4 = cs::compile(mended);
static_assert(cs::verify(my_dct4));

int main() {
  std::printf("The draft first differs at row %d, column %d.\n", fault.row, fault.column);
  std::printf("Mended, it takes %lld additions and %lld multiplications.\n", cs::cost(my_dct4).adds,
              cs::cost(my_dct4).muls);
  const std::array<double, n> impulse{1};
  std::printf("Its first output for an impulse is %.6f.\n", my_dct4(impulse)[0]);
}

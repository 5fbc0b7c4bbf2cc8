// An 8-point DCT as codecs write it, with rounded constants. One of them is mistyped, and the compiler finds
// where.

#include <cosmith/cosmith.hpp>
#include <cstdio>

namespace cs = cosmith;

namespace {

/// cos(kπ/16)
constexpr float c1 = 0.98078528F, c2 = 0.92387953F, c3 = 0.83146961F, c4 = 0.70710678F, c5 = 0.55557023F,
                c6 = 0.38268343F, c7 = 0.19509032F;

/// The mistyped version has two digits of c3 exchanged, in one of its four uses.
template <bool Mistyped, class T>
constexpr void forward_dct(const T* x, T* y) {
  T sum[4], d[4];
  for (int n = 0; n < 4; ++n) {
    sum[n] = x[n] + x[7 - n];
    d[n] = x[n] - x[7 - n];
  }
  const T outer = sum[0] + sum[3], inner = sum[1] + sum[2], e0 = sum[0] - sum[3], e1 = sum[1] - sum[2];
  y[0] = outer + inner;
  y[4] = (outer - inner) * c4;
  y[2] = e0 * c2 + e1 * c6;
  y[6] = e0 * c6 - e1 * c2;
  y[1] = d[0] * c1 + d[1] * c3 + d[2] * c5 + d[3] * c7;
  y[3] = d[0] * c3 - d[1] * c7 - d[2] * c1 - d[3] * c5;
  y[5] = d[0] * c5 - d[1] * c1 + d[2] * c7 + d[3] * (Mistyped ? 0.83149661F : c3);
  y[7] = d[0] * c7 - d[1] * c5 + d[2] * c3 - d[3] * c1;
}

constexpr auto shipped = cs::traced<8, 8>([](const auto* x, auto* y) { forward_dct<true>(x, y); });
constexpr auto mended = cs::traced<8, 8>([](const auto* x, auto* y) { forward_dct<false>(x, y); });

// Rounding to float accounts for 3e-8 at most. With `shipped` in place of `mended`, the error shows the
// entry.
constexpr double rounding = 1e-7;
static_assert(cs::require_close(mended, cs::dct2<8>, rounding));

constexpr cs::matrix_difference typo = cs::largest_difference(shipped, cs::dct2<8>);
static_assert(typo.difference > rounding);

}  // namespace

int main() {
  std::printf("y[%d] takes %.8f of x[%d], and should take %.8f\n", typo.row,
              cs::matrix_entry(shipped, typo.row, typo.column), typo.column,
              cs::matrix_entry(cs::dct2<8>, typo.row, typo.column));
  std::printf("Mended: %lld additions and %lld multiplications, within %.1g of the DCT-2.\n",
              cs::cost(mended).adds, cs::cost(mended).muls, cs::max_difference(mended, cs::dct2<8>));
}

// Each public header starts with this one and ends with restore_macros.hpp. These names are macros in some
// widely used header, and are used by ours or by those that ours include. tests/portability/macros.sh finds
// any new one.

#pragma push_macro("A")
#undef A
#pragma push_macro("B")
#undef B
#pragma push_macro("C")
#undef C
#pragma push_macro("F")
#undef F
#pragma push_macro("G")
#undef G
#pragma push_macro("I")
#undef I
#pragma push_macro("K")
#undef K
#pragma push_macro("L")
#undef L
#pragma push_macro("M")
#undef M
#pragma push_macro("N")
#undef N
#pragma push_macro("P")
#undef P
#pragma push_macro("R")
#undef R
#pragma push_macro("S")
#undef S
#pragma push_macro("T")
#undef T
#pragma push_macro("U")
#undef U
#pragma push_macro("V")
#undef V
#pragma push_macro("W")
#undef W
#pragma push_macro("X")
#undef X
#pragma push_macro("Y")
#undef Y
#pragma push_macro("X1")
#undef X1
#pragma push_macro("X2")
#undef X2
#pragma push_macro("X3")
#undef X3
#pragma push_macro("X4")
#undef X4
#pragma push_macro("X5")
#undef X5
#pragma push_macro("X6")
#undef X6
#pragma push_macro("X7")
#undef X7
#pragma push_macro("X8")
#undef X8
#pragma push_macro("X9")
#undef X9
#pragma push_macro("abs")
#undef abs
#pragma push_macro("bit")
#undef bit
#pragma push_macro("byte")
#undef byte
#pragma push_macro("check")
#undef check
#pragma push_macro("clear")
#undef clear
#pragma push_macro("columns")
#undef columns
#pragma push_macro("complex")
#undef complex
#pragma push_macro("emit")
#undef emit
#pragma push_macro("erase")
#undef erase
#pragma push_macro("far")
#undef far
#pragma push_macro("interface")
#undef interface
#pragma push_macro("lines")
#undef lines
#pragma push_macro("max")
#undef max
#pragma push_macro("min")
#undef min
#pragma push_macro("move")
#undef move
#pragma push_macro("near")
#undef near
#pragma push_macro("require")
#undef require
#pragma push_macro("round")
#undef round
#pragma push_macro("signals")
#undef signals
#pragma push_macro("slots")
#undef slots
#pragma push_macro("small")
#undef small
#pragma push_macro("sq")
#undef sq
#pragma push_macro("verify")
#undef verify
#pragma push_macro("word")
#undef word

// GCC would hold the parameters of our templates against global names that the user declares later.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#endif

#include <boost/version.hpp>
#if BOOST_VERSION < 107400
#error "cosmith: this needs the headers of Boost 1.74 or later; put a newer Boost on the include path"
#endif

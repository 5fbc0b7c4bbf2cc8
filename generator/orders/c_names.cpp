#include "c_names.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <sstream>

namespace cosmith::generator {
namespace {

/// Each has a twin for every floating type.
constexpr const char* mathematical = R"(
acos acosh acospi asin asinh asinpi atan atan2 atan2pi atanh atanpi cabs cacos cacosh canonicalize carg
casin casinh catan catanh cbrt ccos ccosh ceil cexp cimag clog clog10 compoundn conj copysign cos cosh cospi
cpow cproj creal csin csinh csqrt ctan ctanh drem erf erfc exp exp10 exp10m1 exp2 exp2m1 expm1 fabs fdim
finite floor fma fmax fmaximum fmaximum_mag fmaximum_mag_num fmaximum_num fmin fminimum fminimum_mag
fminimum_mag_num fminimum_num fmod frexp fromfp fromfpx gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma
llogb llrint llround log log10 log10p1 log1p log2 log2p1 logb logp1 lrint lround modf nan nearbyint
nextafter nextdown nexttoward nextup pow pow10 pown powr remainder remquo rint rootn round roundeven rsqrt
scalb scalbln scalbn signbit significand sin sincos sinh sinpi sqrt tan tanh tanpi tgamma trunc ufromfp
ufromfpx y0 y1 yn
)";

/// Keywords, the rest of the library up to C23, built-in functions and predefined macros.
constexpr const char* others = R"(
BOOL_MAX BOOL_WIDTH BUFSIZ CHAR_BIT CHAR_MAX CHAR_MIN CHAR_WIDTH CLOCKS_PER_SEC CMPLX CMPLXF CMPLXL
DEC128_EPSILON DEC128_MANT_DIG DEC128_MAX DEC128_MAX_EXP DEC128_MIN DEC128_MIN_EXP DEC128_SNAN
DEC128_TRUE_MIN DEC32_EPSILON DEC32_MANT_DIG DEC32_MAX DEC32_MAX_EXP DEC32_MIN DEC32_MIN_EXP DEC32_SNAN
DEC32_TRUE_MIN DEC64_EPSILON DEC64_MANT_DIG DEC64_MAX DEC64_MAX_EXP DEC64_MIN DEC64_MIN_EXP DEC64_SNAN
DEC64_TRUE_MIN DECIMAL_DIG DEC_EVAL_METHOD DEC_INFINITY DEC_NAN EXIT_FAILURE EXIT_SUCCESS FILE FILENAME_MAX
FOPEN_MAX HUGE_VAL HUGE_VALF HUGE_VALL I INFINITY LLONG_MAX LLONG_MIN LLONG_WIDTH LONG_MAX LONG_MIN
LONG_WIDTH L_tmpnam MB_CUR_MAX MB_LEN_MAX NAN NDEBUG NULL ONCE_FLAG_INIT PTRDIFF_MAX PTRDIFF_MIN
PTRDIFF_WIDTH RAND_MAX SCHAR_MAX SCHAR_MIN SCHAR_WIDTH SHRT_MAX SHRT_MIN SHRT_WIDTH SIZE_MAX SIZE_WIDTH
TMP_MAX TSS_DTOR_ITERATIONS UCHAR_MAX UCHAR_WIDTH ULLONG_MAX ULLONG_WIDTH ULONG_MAX ULONG_WIDTH USHRT_MAX
USHRT_WIDTH WCHAR_MAX WCHAR_MIN WCHAR_WIDTH WEOF WIN32 WIN64 WINNT WINT_MAX WINT_MIN WINT_WIDTH abort abs
alignas aligned_alloc alignof alloca and and_eq asctime asm assert at_quick_exit atexit atof atoi atol atoll
auto bcmp bcopy bitand bitor bool break bsearch btowc bzero c16rtomb c32rtomb c8rtomb call_once calloc case
char char16_t char32_t char8_t ckd_add ckd_mul ckd_sub clearerr clock clock_t compl complex const constexpr
continue ctime dadd daddl dcgettext ddiv ddivl default dfma dfmal dgettext difftime div div_t dmul dmull do
double double_t dsqrt dsqrtl dsub dsubl else enum errno execl execle execlp execv execve execvp exit extern
fadd faddl false fclose fdiv fdivl feclearexcept fegetenv fegetexceptflag fegetmode fegetround feholdexcept
femode_t fenv_t feof feraiseexcept ferror fesetenv fesetexcept fesetexceptflag fesetmode fesetround
fetestexcept fetestexceptflag feupdateenv fexcept_t fflush ffma ffmal ffs ffsimax ffsl ffsll fgetc fgetpos
fgets fgetwc fgetws float float_t fmul fmull fopen for fork fortran fpclassify fpos_t fprintf
fprintf_unlocked fputc fputc_unlocked fputs fputs_unlocked fputwc fputws fread free free_aligned_sized
free_sized freopen fscanf fseek fsetpos fsqrt fsqrtl fsub fsubl ftell fwide fwprintf fwrite fwrite_unlocked
fwscanf gamma_r gammaf_r gammal_r getc getchar getenv gets gettext getwc getwchar gmtime gmtime_r goto i386
if imaginary imaxabs imaxdiv imaxdiv_t index inline int isalnum isalpha isascii isblank iscanonical iscntrl
isdigit iseqsig isfinite isgraph isgreater isgreaterequal isless islessequal islessgreater islower isnormal
isprint ispunct issignaling isspace issubnormal isunordered isupper iswalnum iswalpha iswblank iswcntrl
iswctype iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit isxdigit iszero jmp_buf
kill_dependency labs ldiv ldiv_t lgamma_r lgammaf_r lgammal_r linux llabs lldiv lldiv_t localeconv localtime
localtime_r long longjmp main malloc math_errhandling max_align_t mblen mbrlen mbrtoc16 mbrtoc32 mbrtoc8
mbrtowc mbsinit mbsrtowcs mbstate_t mbstowcs mbtowc memalignment memccpy memchr memcmp memcpy memmove
mempcpy memset memset_explicit mips mktime noreturn not not_eq nullptr nullptr_t offsetof once_flag or or_eq
perror posix_memalign printf printf_unlocked ptrdiff_t putc putc_unlocked putchar putchar_unlocked puts
puts_unlocked putwc putwchar qsort quick_exit raise rand realloc register remove rename restrict return
rewind rindex scanf setbuf setjmp setlocale setvbuf short sig_atomic_t signal signed size_t sizeof snprintf
sparc sprintf srand sscanf static static_assert stderr stdin stdout stpcpy stpncpy strcasecmp strcat strchr
strcmp strcoll strcpy strcspn strdup strerror strfmon strfromd strfromf strfroml strftime strlen strncasecmp
strncat strncmp strncpy strndup strnlen strpbrk strrchr strspn strstr strtod strtof strtoimax strtok strtol
strtold strtoll strtoul strtoull strtoumax struct strxfrm sun switch swprintf swscanf system thread_local
time time_t timegm timespec_get timespec_getres tmpfile tmpnam toascii tolower toupper towctrans towlower
towupper true typedef typeof typeof_unqual ungetc ungetwc union unix unreachable unsigned va_arg va_copy
va_end va_list va_start vfork vfprintf vfscanf vfwprintf vfwscanf void volatile vprintf vscanf vsnprintf
vsprintf vsscanf vswprintf vswscanf vwprintf vwscanf wchar_t wcrtomb wcscat wcschr wcscmp wcscoll wcscpy
wcscspn wcsftime wcslen wcsncat wcsncmp wcsncpy wcspbrk wcsrchr wcsrtombs wcsspn wcsstr wcstod wcstof
wcstoimax wcstok wcstol wcstold wcstoll wcstombs wcstoul wcstoull wcstoumax wcsxfrm wctob wctomb wctrans
wctrans_t wctype wctype_t while wint_t wmemchr wmemcmp wmemcpy wmemmove wmemset wprintf wscanf xor xor_eq
)";

/// The families that the standard sets aside.
constexpr const char* families = R"(
_ _[!a-z]* int*_t uint*_t INT*_MAX INT*_MIN INT*_WIDTH INT*_C UINT*_MAX UINT*_WIDTH UINT*_C SIG_* PRI[a-zBX]* SCN[a-zBX]*
LC_[A-Z]* FE_[A-Z]* FP_[A-Z]* FLT_[A-Z]* DBL_[A-Z]* LDBL_[A-Z]* ATOMIC_[A-Z]* MATH_[A-Z]* SEEK_[A-Z]* TIME_[A-Z]*
atomic_* memory_order* cnd_* mtx_* thrd_* tss_* stdc_*
)";

constexpr const char* of_cpp = R"(
catch class co_await co_return co_yield concept const_cast consteval constinit contract_assert
decltype delete dynamic_cast explicit export friend mutable namespace new noexcept operator private protected public
reinterpret_cast requires static_cast std template this throw try typeid typename using virtual
)";

/// Those of the standard, and those that they include on common systems.
constexpr const char* headers = R"(
alloca assert complex corecrt crtdefs ctype endian errno features fenv float inttypes iso646 limits locale math newlib
setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string strings
tgmath threads time uchar unistd vadefs vcruntime wchar wctype
)";

template <class Matches>
bool any_word(const char* text, const Matches& matches) {
  std::istringstream words(text);
  for (std::string word; words >> word;)
    if (matches(word)) return true;
  return false;
}

bool is_capital_or_digit(char c) { return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); }

bool is_reserved(const std::string& name) {
  const auto is_twin_of = [&](const std::string& stem) {
    return name == stem || any_word("f l f16 f32 f64 f128 f32x f64x d32 d64 d128",
                                    [&](const std::string& type) { return name == stem + type; });
  };
  const bool is_error_or_signal = name.size() > 3 && (name.starts_with('E') || name.starts_with("SIG")) &&
                                  std::ranges::all_of(name, is_capital_or_digit);
  return is_error_or_signal || any_word(mathematical, is_twin_of) ||
         any_word(others, [&](const std::string& word) { return word == name; }) ||
         any_word(families,
                  [&](const std::string& family) { return fnmatch(family.c_str(), name.c_str(), 0) == 0; });
}

}  // namespace

bool is_free_c_name(const std::string& name) {
  const auto is_part = [](char c) { return is_capital_or_digit(c) || (c >= 'a' && c <= 'z') || c == '_'; };
  return !name.empty() && (name[0] < '0' || name[0] > '9') && std::ranges::all_of(name, is_part) &&
         !is_reserved(name);
}

bool is_taken_in_cpp(const std::string& name) {
  return any_word(of_cpp, [&](const std::string& word) { return word == name; });
}

bool is_system_header(const std::string& name) {
  return any_word(headers, [&](const std::string& word) { return word == name; });
}

}  // namespace cosmith::generator

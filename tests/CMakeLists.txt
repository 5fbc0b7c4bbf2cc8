enable_language(C)
find_package(Catch2 CONFIG REQUIRED)
find_package(Eigen3 CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3 fftw3f fftw3l)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
pkg_check_modules(AVUTIL REQUIRED IMPORTED_TARGET libavutil)
include(Catch)

add_library(reference OBJECT support/reference.cpp)
target_link_libraries(reference PUBLIC cosmith::cosmith)

add_library(test-support STATIC $<TARGET_OBJECTS:reference>)
target_include_directories(test-support PUBLIC .)
target_compile_definitions(test-support PUBLIC CATCH_MAJOR_VERSION=${Catch2_VERSION_MAJOR})
if(Catch2_VERSION_MAJOR GREATER_EQUAL 3)
  target_link_libraries(test-support PUBLIC cosmith::cosmith Catch2::Catch2WithMain)
else()
  target_link_libraries(test-support PUBLIC cosmith::cosmith Catch2::Catch2)
  target_sources(test-support PRIVATE support/main.cpp)
  set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

# Each suite is a target and a CTest label.
function(suite name)
  cmake_parse_arguments(PARSE_ARGV 1 "" "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${_SOURCES})
  target_link_libraries(${name} PRIVATE test-support ${_LIBRARIES})
  catch_discover_tests(${name} PROPERTIES LABELS ${name})
endfunction()

# The generator, driven at run time over many sizes.
suite(sweeps
      SOURCES fourier/against_fftw.cpp planning/options.cpp numbers/prime_field.cpp numbers/rounding.cpp
              passes/program_size.cpp trigonometric/odd_types.cpp verification/corruption.cpp
      LIBRARIES cosmith::program PkgConfig::FFTW PkgConfig::MPFR)

# The integer kernels likewise, at every size that they accept.
add_library(integer-support STATIC support/fast_reference.cpp support/integer_kernel.cpp support/integer_sweep.cpp)
target_link_libraries(integer-support PUBLIC test-support cosmith::program PRIVATE PkgConfig::FFTW)
suite(integers SOURCES arithmetic/every_integer_size.cpp arithmetic/integer_headroom.cpp LIBRARIES integer-support)
target_compile_definitions(integers PRIVATE RECORDS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/compatibility")

add_test(NAME "the generator runs on a stack of 1 MB"
         COMMAND bash -c "ulimit -s 1024 && $<TARGET_FILE:sweeps> 'the largest blocks*,pruned loops*'")

# A chosen few, instantiated. Their code depends on the vector width.
suite(kernels
      SOURCES interface/calls.cpp interface/images.cpp interface/mdct.cpp interface/other_sizes.cpp
              interface/powers_of_two.cpp buffers/forms.cpp buffers/samples.cpp buffers/views.cpp
              codecs/seams.cpp
      LIBRARIES Eigen3::Eigen PkgConfig::AVUTIL)

suite(scalars
      SOURCES trigonometric/fewest_ops.cpp arithmetic/elements.cpp arithmetic/fixed_point.cpp
              arithmetic/block_floating_point.cpp arithmetic/as_modelled.cpp
      LIBRARIES integer-support)

# These are checked for overflow. Address checks on their many inlined sums would take the compiler minutes.
if(CMAKE_CXX_FLAGS MATCHES sanitize)
  set_source_files_properties(arithmetic/fixed_point.cpp arithmetic/block_floating_point.cpp arithmetic/as_modelled.cpp
                              PROPERTIES COMPILE_OPTIONS "-Os;-fno-sanitize=all;-fsanitize=signed-integer-overflow,shift")
endif()

suite(proofs
      SOURCES formulas/compile.cpp formulas/faults.cpp formulas/identities.cpp formulas/random_formulas.cpp
              formulas/no_false_proofs.cpp formulas/traced.cpp verification/error_bound.cpp
              interface/known_values.cpp interface/awkward_sizes.cpp verification/largest.cpp
              verification/verify.cpp)

# The sanitizers have stacks of their own, so this one stands apart.
suite(stacks SOURCES buffers/stack.cpp LIBRARIES Threads::Threads)

# What released programs rely on.
suite(compatibility SOURCES compatibility/release_1_0.cpp compatibility/release_1_1.cpp compatibility/fixed_point_1_0.cpp)

function(script_test name script)
  add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
endfunction()

if(COSMITH_GENERATOR)
  set(orders
      "dct4 64" "dct2 1000 --type double --norm backward" "dct2 40 --norm ortho --keep 13 --name cepstrum"
      "irfft 94 --type double" "imdct 240 --window kbd:9/2" "idct2_2d 8x40" "fft 1"
      "dct4 512 --type double --method shared_twiddle" "dct2 60 --type q15 --norm ortho"
      "mdct 32 --type q31 --window low_overlap:16" "dct4 120 --lanes 4 --scale -3/7" "fft 1024 --lanes 16"
      "idst4 12 --type double --lanes 8" "HALF_IMDCT 58 --lanes 2 --type Double" "dct2 96 --lanes 8 --reproducible" "fft 64 --type q15 --lanes 8"
      "rfft 256 --type q15 --block-floating-point" "dct4 128 --type q31 --block-floating-point"
      "dct2 30 --type q31 --block-floating-point" "ifft 60 --type q15 --block-floating-point --lanes 4"
      "rfft 64 --zero-padded 50 --window hann --convert-samples int16,float --lanes 4 --reproducible"
      "idct2_2d 8 --norm ortho --convert-samples int16,uint8 --reproducible")
  foreach(order IN LISTS orders)
    string(MAKE_C_IDENTIFIER "${order}" file)
    separate_arguments(order)
    add_custom_command(OUTPUT ${file}.c COMMAND cosmith-gen ${order} -o ${file}.c DEPENDS cosmith-gen)
    set_source_files_properties(${file}.c PROPERTIES COMPILE_OPTIONS "-std=c99;-pedantic;-Wall;-Wextra;-Werror")
    list(APPEND emitted ${file}.c)
  endforeach()
  suite(emitted SOURCES generator/emitted_c.cpp ${emitted})
  script_test(cosmith-gen generator/command_line.sh $<TARGET_FILE:cosmith-gen>)
  script_test("1.0: cosmith-gen" compatibility/generator_1_0.sh $<TARGET_FILE:cosmith-gen> ${CMAKE_C_COMPILER})
  set(build_with_generator ${PROJECT_BINARY_DIR})
endif()

if(COSMITH_EXAMPLES)
  suite(decoders SOURCES codecs/real_files.cpp codecs/jpeg_host.cpp codecs/vorbis_host.cpp LIBRARIES example-support)
  add_executable(example-media examples/media.cpp)
  target_link_libraries(example-media PRIVATE example-support)
  script_test(examples examples/run.sh $<TARGET_FILE_DIR:demo> $<TARGET_FILE:example-media>)
endif()

# For the tests that run the compiler themselves.
get_target_property(boost_folders Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
list(TRANSFORM boost_folders PREPEND -I)
set(compile_command ${CMAKE_CXX_COMPILER} -std=c++20 -I${PROJECT_SOURCE_DIR}/include ${boost_folders})

add_subdirectory(refusals)
script_test(packaging packaging/check.sh ${PROJECT_SOURCE_DIR} ${CMAKE_COMMAND} ${build_with_generator})

if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  script_test(opcodes verification/opcodes.sh ${PROJECT_SOURCE_DIR}/include ${compile_command})
  script_test(processors dispatch/processors.sh ${compile_command})
  script_test(link_safety targets/link_safety.sh ${compile_command})
  script_test(objects targets/objects.sh ${PROJECT_VERSION} ${compile_command})
  script_test("faults planted in each form" verification/forms.sh ${PROJECT_SOURCE_DIR}/include ${compile_command})
  # On its own the suite runs only the widest variant that this processor has.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_CXX_FLAGS MATCHES "march|sanitize")
    foreach(processor Nehalem Haswell)
      add_test(NAME "kernels on ${processor}" COMMAND qemu-x86_64 -cpu ${processor} $<TARGET_FILE:kernels>)
      set_tests_properties("kernels on ${processor}" PROPERTIES LABELS kernels COST 100)
    endforeach()
  endif()
endif()

# Other compilers count their steps in other ways.
string(REGEX MATCH "^[0-9]+" compiler_major ${CMAKE_CXX_COMPILER_VERSION})
if("${CMAKE_CXX_COMPILER_ID} ${compiler_major}" MATCHES "^(GNU 12|Clang 19)$")
  foreach(level -O0 -O2)
    add_test(NAME "the largest constant expressions at ${level}"
             COMMAND ${compile_command} ${level} -fsyntax-only ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/limits.cpp)
    set_tests_properties("the largest constant expressions at ${level}" PROPERTIES LABELS limits COST 100)
  endforeach()
  add_custom_target(limits)
endif()

add_library(property STATIC property/checker.cpp $<TARGET_OBJECTS:reference>)
target_include_directories(property PRIVATE .)
target_link_libraries(property PRIVATE cosmith::cosmith)
list(JOIN compile_command "' '" quoted_command)
add_test(NAME "calls drawn at random" COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/property/run.py
                                              --count 16 --linker ${CMAKE_CXX_COMPILER} $<TARGET_FILE:property> "'${quoted_command}'")
set_tests_properties("calls drawn at random" PROPERTIES LABELS property COST 100)

file(GLOB pages RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  script_test("code in ${page}" docs/compile.sh ${PROJECT_SOURCE_DIR}/${page} ${compile_command}
              -I${PROJECT_SOURCE_DIR}/examples)
endforeach()

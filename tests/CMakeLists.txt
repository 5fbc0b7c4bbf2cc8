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
include(CheckCXXCompilerFlag)

add_library(reference OBJECT support/reference.cpp)
target_link_libraries(reference PUBLIC cosmith::cosmith)

add_library(test-support STATIC $<TARGET_OBJECTS:reference>)
target_include_directories(test-support PUBLIC .)
target_compile_definitions(test-support PUBLIC CATCH_MAJOR_VERSION=${Catch2_VERSION_MAJOR}
                                               TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
if(Catch2_VERSION_MAJOR GREATER_EQUAL 3)
  target_link_libraries(test-support PUBLIC cosmith::cosmith Catch2::Catch2WithMain)
else()
  target_link_libraries(test-support PUBLIC cosmith::cosmith Catch2::Catch2)
  target_sources(test-support PRIVATE support/main.cpp)
  set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

# Each variant costs the compiler as much as the first, and only one of them runs. Suites that are not about
# dispatch are built for this processor alone.
check_cxx_compiler_flag(-march=native has_native_flag)
set(flags_of_one_variant "")
if(has_native_flag AND NOT CMAKE_CXX_FLAGS MATCHES march)
  set(flags_of_one_variant -march=native)
endif()

foreach(build every_variant one_variant)
  add_library(headers-${build} OBJECT EXCLUDE_FROM_ALL support/precompiled.cpp)
  target_link_libraries(headers-${build} PRIVATE test-support)
  target_compile_options(headers-${build} PRIVATE ${flags_of_${build}})
  target_precompile_headers(headers-${build} PRIVATE support/kernel_checks.hpp)
endforeach()

# `./dev test` builds the target `quick`, and leaves out the tests that are labelled `slow`.
add_custom_target(quick)

# Each suite is a target and a CTest label.
function(suite name)
  cmake_parse_arguments(PARSE_ARGV 1 "" "SLOW" "BUILD" "SOURCES;LIBRARIES")
  add_executable(${name} ${_SOURCES})
  target_link_libraries(${name} PRIVATE test-support ${_LIBRARIES})
  if(_BUILD)
    target_compile_options(${name} PRIVATE ${flags_of_${_BUILD}})
    target_precompile_headers(${name} REUSE_FROM headers-${_BUILD})
  endif()
  if(_SLOW)
    # A test, and not a listing of the program, which a quick run has not built.
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES LABELS "${name};slow")
  else()
    add_dependencies(quick ${name})
    catch_discover_tests(${name} TEST_SPEC "~[slow]" PROPERTIES LABELS ${name})
  endif()
endfunction()

function(script_test name script)
  add_test(NAME ${name} COMMAND bash ${PROJECT_SOURCE_DIR}/tests/${script} ${ARGN})
endfunction()

# The longest are started first.
function(slow name seconds)
  set_property(TEST ${name} APPEND PROPERTY LABELS slow ${ARGN})
  set_property(TEST ${name} PROPERTY COST ${seconds})
endfunction()

# The generator, driven at run time over many sizes.
suite(sweeps BUILD every_variant
      SOURCES numbers/prime_field.cpp numbers/rounding.cpp plan/fuse.cpp plan/node_order.cpp planner/own_routes.cpp
              planner/ratchet.cpp planner/sketches.cpp algorithms/against_fftw.cpp algorithms/odd_types.cpp algorithms/options.cpp
              algorithms/chirps.cpp algorithms/chores.cpp algorithms/planes.cpp
              algorithms/open_ends.cpp codegen/bands.cpp codegen/program_size.cpp codegen/tables.cpp
              proof/corruption.cpp
      LIBRARIES cosmith::program PkgConfig::FFTW PkgConfig::MPFR)
add_test(NAME "sweeps of every size" COMMAND sweeps [slow])
slow("sweeps of every size" 80 sweeps)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  suite(tuner SLOW BUILD every_variant SOURCES planner/tuner.cpp ../benchmarks/tune/field.cpp LIBRARIES Eigen3::Eigen)
endif()

add_test(NAME "the generator runs on a stack of 1 MB"
         COMMAND bash -c "ulimit -s 1024 && $<TARGET_FILE:sweeps> 'the largest blocks*,pruned loops*,a missing shift*'")

# The integer kernels likewise, at every size that they accept.
add_library(integer-support STATIC support/fast_reference.cpp support/integer_kernel.cpp support/integer_sweep.cpp)
target_link_libraries(integer-support PUBLIC test-support cosmith::program PRIVATE PkgConfig::FFTW)
suite(integers BUILD every_variant SOURCES codegen/every_integer_size.cpp codegen/integer_headroom.cpp
      codegen/integer_machines.cpp
      LIBRARIES integer-support)
add_test(NAME "integer 2-D FFTs and framed inverses of every size" COMMAND integers "*framed inverses of every*")
slow("integer 2-D FFTs and framed inverses of every size" 100 integers)
foreach(part RANGE 1 5)
  add_test(NAME "integer kernels of every size, part ${part}" COMMAND integers "*part ${part}")
  slow("integer kernels of every size, part ${part}" 100 integers)
endforeach()

suite(integer_proofs BUILD one_variant
      SOURCES formulas/integer_code.cpp formulas/integer_transforms.cpp proof/integer_errors.cpp proof/random_integer_code.cpp
      LIBRARIES integer-support)
foreach(part lines "long lines and blocks")
  add_test(NAME "the documented proofs: ${part}" COMMAND integer_proofs "the documented proofs: ${part}")
  slow("the documented proofs: ${part}" 40 proved_errors)
endforeach()

# A chosen few, instantiated. Their code depends on the vector width.
suite(kernels BUILD every_variant
      SOURCES runtime/calls/calls.cpp runtime/calls/images.cpp runtime/calls/mdct.cpp runtime/calls/powers_of_two.cpp
              runtime/calls/seams.cpp runtime/ports/forms.cpp runtime/ports/samples.cpp runtime/ports/views.cpp
              runtime/ports/strides.cpp runtime/own_plans.cpp
      LIBRARIES Eigen3::Eigen PkgConfig::AVUTIL)
suite(spectral BUILD every_variant
      SOURCES runtime/calls/planes.cpp runtime/calls/pointwise.cpp runtime/streams/convolver.cpp runtime/streams/stft.cpp)
suite(other_sizes SLOW BUILD every_variant SOURCES runtime/calls/other_sizes.cpp)

suite(formats BUILD one_variant SOURCES algorithms/fewest_ops.cpp runtime/formats/elements.cpp)
suite(integer_formats SLOW BUILD one_variant
      SOURCES runtime/formats/fixed_point.cpp runtime/formats/block_floating_point.cpp LIBRARIES cosmith::program)

# These are checked for overflow. Address checks on their many inlined sums would take the compiler minutes.
if(CMAKE_CXX_FLAGS MATCHES sanitize)
  set_source_files_properties(
    runtime/formats/fixed_point.cpp runtime/formats/block_floating_point.cpp runtime/formats/as_modelled.cpp
    PROPERTIES SKIP_PRECOMPILE_HEADERS ON
               COMPILE_OPTIONS "-Os;-fno-sanitize=all;-fsanitize=signed-integer-overflow,shift")
endif()
target_link_libraries(formats PRIVATE cosmith::program)

suite(proofs BUILD one_variant
      SOURCES formulas/closeness.cpp formulas/compile.cpp formulas/faults.cpp formulas/identities.cpp formulas/random_formulas.cpp
              formulas/no_false_proofs.cpp formulas/spectra.cpp formulas/traced.cpp proof/error_bound.cpp
              runtime/calls/known_values.cpp)

suite(long_kernels SLOW BUILD one_variant SOURCES runtime/calls/awkward_sizes.cpp proof/largest.cpp proof/verify.cpp)
suite(models SLOW BUILD every_variant SOURCES runtime/formats/as_modelled.cpp LIBRARIES integer-support)

# The sanitizers have stacks of their own, so this one stands apart.
suite(stacks SLOW BUILD every_variant SOURCES runtime/ports/stack.cpp LIBRARIES Threads::Threads)

# What released programs rely on, built as they are.
suite(compatibility SLOW
      SOURCES compatibility/release_1_0.cpp compatibility/release_1_1.cpp compatibility/fixed_point_1_0.cpp)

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
      "idct2_2d 8 --norm ortho --convert-samples int16,uint8 --reproducible" "fft 4096 --type double --lanes 4")
  foreach(order IN LISTS orders)
    string(MAKE_C_IDENTIFIER "${order}" file)
    separate_arguments(order)
    add_custom_command(OUTPUT ${file}.c COMMAND cosmith-gen ${order} -o ${file}.c DEPENDS cosmith-gen)
    set_source_files_properties(${file}.c PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                                COMPILE_OPTIONS "-std=c99;-pedantic;-Wall;-Wextra;-Werror")
    list(APPEND emitted ${file}.c)
  endforeach()
  cosmith_add_library(listed_kernels KERNELS generator/kernels.txt)
  suite(emitted BUILD one_variant SOURCES generator/emitted_c.cpp ${emitted} LIBRARIES listed_kernels)
  script_test(cosmith-gen generator/command_line.sh $<TARGET_FILE:cosmith-gen>)
  script_test("1.0: cosmith-gen" compatibility/generator_1_0.sh $<TARGET_FILE:cosmith-gen> ${CMAKE_C_COMPILER})
  script_test("1.1: cosmith-gen" compatibility/generator_1_1.sh $<TARGET_FILE:cosmith-gen>)
  script_test("lists and tables" generator/text_files.sh $<TARGET_FILE:cosmith-gen>)
  add_subdirectory(c_library)
endif()

if(COSMITH_EXAMPLES AND COSMITH_GENERATOR)
  cosmith_add_library(codec_kernels KERNELS codecs/kernels.txt)
  suite(decoders SLOW SOURCES codecs/real_files.cpp codecs/jpeg_host.cpp codecs/vorbis_host.cpp codecs/c_transforms.c
        LIBRARIES example-support codec_kernels)
endif()

if(COSMITH_EXAMPLES)
  add_executable(example-media examples/media.cpp)
  target_link_libraries(example-media PRIVATE example-support)
  script_test(examples examples/run.sh $<TARGET_FILE_DIR:demo> $<TARGET_FILE:example-media>)
  slow(examples 5)
endif()

# For the tests that run the compiler themselves.
get_target_property(boost_folders Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
list(TRANSFORM boost_folders PREPEND -I)
set(compile_command ${CMAKE_CXX_COMPILER} -std=c++20 -I${PROJECT_SOURCE_DIR}/include ${boost_folders})

add_subdirectory(refusals)
script_test(packaging packaging/check.sh ${PROJECT_SOURCE_DIR} ${CMAKE_COMMAND})
add_test(NAME layers COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/layers.py)
add_test(NAME reference COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/reference.py ${compile_command})

if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  script_test(opcodes proof/opcodes.sh ${compile_command})
  script_test(processors runtime/isa/processors.sh ${compile_command})
  script_test(link_safety targets/link_safety.sh ${compile_command})
  script_test(objects targets/objects.sh ${PROJECT_VERSION} ${compile_command})
  script_test("faults planted in each form" proof/forms.sh ${PROJECT_SOURCE_DIR}/include ${compile_command})
  foreach(test processors link_safety objects "faults planted in each form")
    slow(${test} 30)
  endforeach()
  # On its own the suite runs only the widest variant that this processor has.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_CXX_FLAGS MATCHES "march|sanitize")
    foreach(processor Nehalem Haswell)
      foreach(suite kernels other_sizes spectral)
        add_test(NAME "${suite} on ${processor}" COMMAND qemu-x86_64 -cpu ${processor} $<TARGET_FILE:${suite}> ~[hour])
        slow("${suite} on ${processor}" 30 ${suite})
      endforeach()
    endforeach()
  endif()
endif()

# Other compilers count their steps in other ways.
string(REGEX MATCH "^[0-9]+" compiler_major ${CMAKE_CXX_COMPILER_VERSION})
if("${CMAKE_CXX_COMPILER_ID} ${compiler_major}" MATCHES "^(GNU 12|Clang 19)$")
  foreach(level -O0 -O2)
    add_test(NAME "the largest constant expressions at ${level}"
             COMMAND ${compile_command} ${level} -fsyntax-only ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/limits.cpp)
    slow("the largest constant expressions at ${level}" 70 limits)
  endforeach()
  add_custom_target(limits)

  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    add_test(NAME weights COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/targets/weights.py ${compile_command})
    set_tests_properties(weights PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/benchmarks)
    slow(weights 70 limits)
  endif()
endif()

add_library(property STATIC property/checker.cpp $<TARGET_OBJECTS:reference>)
target_include_directories(property PRIVATE .)
target_link_libraries(property PRIVATE cosmith::cosmith)
list(JOIN compile_command "' '" quoted_command)
add_test(NAME "calls drawn at random" COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/property/run.py
                                              --count 16 --linker ${CMAKE_CXX_COMPILER} $<TARGET_FILE:property> "'${quoted_command}'")
slow("calls drawn at random" 70 property)

file(GLOB pages RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  script_test("code in ${page}" docs/compile.sh ${PROJECT_SOURCE_DIR}/${page} ${compile_command}
              -I${PROJECT_SOURCE_DIR}/examples)
endforeach()

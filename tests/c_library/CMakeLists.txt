set(generator $<TARGET_FILE:cosmith-gen>)
add_custom_target(c_library DEPENDS cosmith-gen)

# Each further argument is one of check_library.py. Every run has tcc, so that exact bits are compared across runs too.
function(against_numpy name)
  script_test(${name} support/with_numpy.sh ${CMAKE_CURRENT_SOURCE_DIR}/check_library.py ${generator} ${ARGN})
endfunction()

against_numpy("a generated library" "${CMAKE_C_COMPILER} -O2" tcc)
script_test("generated libraries in the docs" support/with_numpy.sh ${PROJECT_SOURCE_DIR}/tests/docs/c_blocks.py
            ${generator} ${CMAKE_C_COMPILER})
set_tests_properties("a generated library" "generated libraries in the docs" PROPERTIES LABELS c_library)

if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  set(processors "| env | qemu-x86_64 -cpu Nehalem | qemu-x86_64 -cpu Haswell")
  # Clang writes these vectors in any instructions, so that the variant for AVX-512 runs on every processor.
  set(as_if_avx512 "clang-19 -O0 -D__AVX512VL__ -D__AVX512DQ__ -D__AVX512BW__ -Wno-psabi")
  set(sanitized "-fsanitize=address,undefined -fno-sanitize-recover=all")
  against_numpy("a generated library under other flags" tcc "gcc -O2 ${processors}" "clang-19 -O2 ${processors}"
                ${as_if_avx512} "gcc -Os" "gcc -Os -U__SSE2__" "gcc -O0 -DCOSMITH_DISPATCH=1"
                "gcc -O3 -march=haswell -masm=intel | qemu-x86_64 -cpu Haswell"
                "clang-19 -O0 -DCOSMITH_DISPATCH=1 ${sanitized}")
  against_numpy("a library drawn at random" --count 30 "gcc -O2 ${processors}" ${as_if_avx512} tcc)
  script_test(vendoring c_library/vendoring.sh ${generator} ${CMAKE_C_COMPILER} ${CMAKE_CXX_COMPILER})
  script_test("projects in C" packaging/c_projects.sh ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR})
  foreach(test "a generated library under other flags" "a library drawn at random" vendoring "projects in C")
    slow(${test} 40 c_library)
  endforeach()
endif()

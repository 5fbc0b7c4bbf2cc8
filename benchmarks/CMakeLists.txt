find_package(benchmark CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET fftw3 fftw3f libavutil)

add_library(referee OBJECT speed.cpp)
target_link_libraries(referee PUBLIC cosmith::cosmith benchmark::benchmark PkgConfig::PEERS)

# One program for each way to build.
function(speed_program build flags)
  add_executable(speed-${build} ${ARGN})
  target_compile_options(speed-${build} PRIVATE ${flags})
  target_include_directories(speed-${build} PRIVATE ../tests)
  target_link_libraries(speed-${build} PRIVATE referee example-support)
  # clang-tidy would read a file once for each build of it.
  if(NOT build STREQUAL native)
    set_target_properties(speed-${build} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

set(common dct4.cpp dct4_long.cpp fft.cpp dct2.cpp codec.cpp glue.cpp ../tests/codecs/jpeg_host.cpp
           ../tests/codecs/vorbis_host.cpp)
speed_program(plain "" ${common})
speed_program(native -march=native ${common} double.cpp extremes.cpp primes.cpp integers.cpp options.cpp)

if(EXISTS /proc/cpuinfo)
  file(STRINGS /proc/cpuinfo has_avx2 REGEX " avx2 " LIMIT_COUNT 1)
endif()
if(has_avx2)
  speed_program(v3 -march=x86-64-v3 dct4.cpp dct4_long.cpp fft.cpp)
endif()

find_program(COSMITH_CLANG clang++-19)
function(clang_program build)
  add_custom_command(
    OUTPUT ${build}.o
    COMMAND ${COSMITH_CLANG} -std=c++20 -O2 ${ARGN} -MD -MF ${build}.d -I${PROJECT_SOURCE_DIR}/include
            -c ${CMAKE_CURRENT_SOURCE_DIR}/dct4.cpp -o ${CMAKE_CURRENT_BINARY_DIR}/${build}.o
    DEPFILE ${build}.d
    VERBATIM)
  speed_program(${build} "" ${CMAKE_CURRENT_BINARY_DIR}/${build}.o)
endfunction()
if(COSMITH_CLANG)
  clang_program(clang)
  clang_program(clang-native -march=native)
endif()

add_executable(latency latency.cpp)
target_link_libraries(latency PRIVATE cosmith::cosmith PkgConfig::PEERS)

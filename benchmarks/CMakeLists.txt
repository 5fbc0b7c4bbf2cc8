find_package(benchmark CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3 fftw3f)
pkg_check_modules(AVUTIL REQUIRED IMPORTED_TARGET libavutil)

add_library(referee OBJECT speed.cpp)
target_link_libraries(referee PUBLIC cosmith::cosmith benchmark::benchmark PkgConfig::FFTW)

# `./dev bench` installs newer peers here, where it can.
set(ffmpeg ${PROJECT_BINARY_DIR}/peers/ffmpeg)
set(mkl ${PROJECT_BINARY_DIR}/peers/mkl)
if(EXISTS ${ffmpeg}/lib/libavutil.so)
  target_include_directories(referee SYSTEM PRIVATE ${ffmpeg}/include)
  target_link_libraries(referee PUBLIC ${ffmpeg}/lib/libavutil.so)
else()
  target_link_libraries(referee PUBLIC PkgConfig::AVUTIL)
endif()
if(EXISTS ${mkl}/lib/libmkl_core.so)
  target_compile_definitions(referee PRIVATE HAS_MKL)
  target_include_directories(referee SYSTEM PRIVATE ${mkl}/include)
  # After FFTW, since MKL has FFTW's names too. It must see what the program exports; see mkl.hpp.
  target_link_libraries(referee PUBLIC ${mkl}/lib/libmkl_intel_lp64.so ${mkl}/lib/libmkl_sequential.so
                                       ${mkl}/lib/libmkl_core.so)
  target_link_options(referee PUBLIC -rdynamic LINKER:--no-as-needed)
endif()

# One program for each way to build.
function(speed_program build flags)
  add_executable(speed-${build} ${ARGN})
  target_compile_options(speed-${build} PRIVATE ${flags})
  target_include_directories(speed-${build} PRIVATE ../tests)
  target_link_libraries(speed-${build} PRIVATE referee example-support)
  # clang-tidy would read a file once for each build of it.
  if(NOT build MATCHES "^(plain|c)$")
    set_target_properties(speed-${build} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

find_program(COSMITH_CLANG clang++-19)

# Adds the object of a source to the list `objects`.
function(clang_object build source)
  get_filename_component(name ${source} NAME_WE)
  get_filename_component(source ${source} ABSOLUTE)
  set(object ${CMAKE_CURRENT_BINARY_DIR}/${build}-${name}.o)
  add_custom_command(OUTPUT ${object} COMMAND ${COSMITH_CLANG} -O2 ${ARGN} -MD -MF ${object}.d -c ${source} -o ${object}
                     DEPENDS ${source} DEPFILE ${object}.d VERBATIM)
  set(objects ${objects} ${object} PARENT_SCOPE)
endfunction()

set(as_cpp -std=c++20 -I${PROJECT_SOURCE_DIR}/include)
function(clang_program build flags)
  if(COSMITH_CLANG)
    clang_object(${build} fft.cpp ${as_cpp} ${flags})
    clang_object(${build} dct4.cpp ${as_cpp} ${flags})
    speed_program(${build} "" ${objects})
  endif()
endfunction()

set(common fft.cpp fft_long.cpp fft_mixed.cpp fft_double.cpp rfft.cpp fft_2d.cpp dct4.cpp dct2.cpp codec.cpp)
speed_program(plain "" ${common} other_dcts.cpp primes.cpp integers.cpp options.cpp glue.cpp spectra.cpp
              ../tests/codecs/jpeg_host.cpp ../tests/codecs/vorbis_host.cpp)
clang_program(clang "")

if(EXISTS /proc/cpuinfo)
  file(STRINGS /proc/cpuinfo has_avx2 REGEX " avx2 " LIMIT_COUNT 1)
endif()
if(has_avx2)
  speed_program(v3 -march=x86-64-v3 ${common})
  clang_program(clang-v3 -march=x86-64-v3)
endif()

if(COSMITH_GENERATOR)
  cosmith_add_library(c_kernels KERNELS c_library.txt)
  speed_program(c "" c_library.cpp)
  target_link_libraries(speed-c PRIVATE c_kernels)
  if(COSMITH_CLANG)
    set(generated ${CMAKE_CURRENT_BINARY_DIR}/c_kernels.cosmith)
    clang_object(c-clang ${generated}/c_kernels.c -xc -std=c99)
    clang_object(c-clang c_library.cpp ${as_cpp} -I${generated})
    speed_program(c-clang "" ${objects})
    add_dependencies(speed-c-clang c_kernels)
    unset(objects)
  endif()
endif()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  find_package(Eigen3 CONFIG REQUIRED)
  add_executable(tune EXCLUDE_FROM_ALL tune/tune.cpp tune/field.cpp tune/race.cpp)
  target_link_libraries(tune PRIVATE cosmith-c-writer Eigen3::Eigen ${CMAKE_DL_LIBS})
endif()

add_executable(latency latency.cpp)
target_link_libraries(latency PRIVATE cosmith::cosmith PkgConfig::FFTW)

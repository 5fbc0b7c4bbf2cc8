# Under another project this folder may be added from anywhere, by cosmith_add_library. That project's options are
# for its own code, which may be C.
set(is_guest FALSE)
if(NOT CMAKE_SOURCE_DIR STREQUAL cosmith_SOURCE_DIR)
  enable_language(CXX)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
  set(is_guest TRUE)
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  # Constants are worked out in pairs of doubles, which any liberty with rounding would spoil.
  add_compile_options(-fno-fast-math -ffp-contract=off -fexceptions -frtti $<$<BOOL:${is_guest}>:-O1>)
endif()

add_library(cosmith-program STATIC EXCLUDE_FROM_ALL program.cpp proved_error.cpp)
add_library(cosmith::program ALIAS cosmith-program)
target_include_directories(cosmith-program PUBLIC .)
target_link_libraries(cosmith-program PUBLIC cosmith::cosmith)

add_library(cosmith-c-writer STATIC EXCLUDE_FROM_ALL
            orders/stream_orders.cpp programs/call_programs.cpp
            c/source/file.cpp c/source/platform.cpp c/source/ports.cpp c/source/private_function.cpp
            c/bodies/body.cpp c/bodies/dialect.cpp c/bodies/lanes.cpp c/bodies/roots.cpp c/bodies/statements.cpp
            c/bodies/helium_dialect.cpp c/bodies/neon_dialect.cpp c/bodies/packed_statements.cpp
            c/bodies/tuned_dialect.cpp
            c/calls/call.cpp c/calls/copies.cpp c/calls/dispatch.cpp
            c/definition_text.cpp c/emit_c.cpp c/function.cpp c/heading.cpp c/streams.cpp)
target_link_libraries(cosmith-c-writer PUBLIC cosmith::program)

if(NOT COSMITH_GENERATOR)
  return()
endif()

find_package(CLI11 CONFIG QUIET)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "cosmith-gen needs CLI11; install it (libcli11-dev), or set COSMITH_HOST_GENERATOR to a built one")
endif()

add_executable(cosmith-gen main.cpp c/library.cpp files/kernel_list.cpp files/text_file.cpp files/window_file.cpp
                           orders/arguments.cpp orders/c_names.cpp orders/order.cpp
                           reports/emit_cost.cpp reports/emit_dot.cpp reports/emit_error.cpp reports/emit_route.cpp)
add_executable(cosmith::cosmith-gen ALIAS cosmith-gen)
target_link_libraries(cosmith-gen PRIVATE cosmith-c-writer CLI11::CLI11)
if(COSMITH_INSTALL OR NOT is_guest)
  install(TARGETS cosmith-gen)
endif()

# Each source would read the same long headers.
set_target_properties(cosmith-c-writer cosmith-gen PROPERTIES UNITY_BUILD "${is_guest}" UNITY_BUILD_BATCH_SIZE 0)

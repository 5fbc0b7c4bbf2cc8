# cosmith_add_library(NAME KERNELS FILE [SHARED]): a C library of the functions that the file lists.

set(COSMITH_HOST_GENERATOR "" CACHE STRING "A cosmith-gen that runs on this machine, for cosmith_add_library")

# Gives the program or the target to run. A subproject builds its generator only if somebody needs it.
function(cosmith_find_generator result)
  get_property(installed GLOBAL PROPERTY cosmith_installed_generator)
  get_property(sources GLOBAL PROPERTY cosmith_generator_sources)
  if(COSMITH_HOST_GENERATOR)
    find_program(named NAMES "${COSMITH_HOST_GENERATOR}" NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
    if(NOT named OR NOT EXISTS "${named}" OR NOT IS_ABSOLUTE "${named}")
      message(FATAL_ERROR "COSMITH_HOST_GENERATOR is '${COSMITH_HOST_GENERATOR}', which is not found; give its full path")
    endif()
    set(${result} "${named}" PARENT_SCOPE)
  elseif(installed)
    set(${result} "${installed}" PARENT_SCOPE)
  elseif(NOT sources)
    message(FATAL_ERROR "This cosmith was installed without cosmith-gen; install it again with CLI11 present, "
                        "or set COSMITH_HOST_GENERATOR")
  elseif(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(FATAL_ERROR "A cosmith-gen that is cross-compiled cannot run here; build one for this machine, "
                        "and set COSMITH_HOST_GENERATOR to its path")
  else()
    if(NOT TARGET cosmith-gen)
      get_property(binaries GLOBAL PROPERTY cosmith_generator_binaries)
      set(COSMITH_GENERATOR ON)
      set(COSMITH_INSTALL OFF)
      add_subdirectory("${sources}" "${binaries}" EXCLUDE_FROM_ALL)
    endif()
    set(${result} cosmith-gen PARENT_SCOPE)
  endif()
endfunction()

function(cosmith_add_c_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SHARED;STATIC" "KERNELS" "")
  if(NOT arg_KERNELS OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: cosmith_add_library(NAME KERNELS FILE [SHARED])")
  endif()
  cosmith_find_generator(generator)
  get_filename_component(list "${arg_KERNELS}" ABSOLUTE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.cosmith")
  set(files "${folder}/${name}.c" "${folder}/${name}.h")
  add_custom_command(
    OUTPUT ${files}
    COMMAND "${generator}" --library ${name} --kernels "${list}" -o "${folder}" --depfile "${folder}/${name}.d"
    DEPENDS "${list}" "${generator}"
    DEPFILE "${folder}/${name}.d"
    COMMENT "Generating ${name}.h and ${name}.c"
    VERBATIM)

  if(arg_SHARED)
    add_library(${name} SHARED ${files})
    set_target_properties(${name} PROPERTIES C_VISIBILITY_PRESET default WINDOWS_EXPORT_ALL_SYMBOLS ON)
  else()
    add_library(${name} STATIC ${files})
  endif()
  target_include_directories(${name} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  set_target_properties(${name} PROPERTIES C_STANDARD 99)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM" AND NOT CMAKE_C_COMPILER_FRONTEND_VARIANT STREQUAL "MSVC")
    target_compile_options(${name} PRIVATE $<IF:$<CONFIG:MinSizeRel>,-Os,-O2>)
  endif()
endfunction()

# A macro, since a function cannot enable a language.
macro(cosmith_add_library)
  if(NOT CMAKE_C_COMPILER_LOADED AND CMAKE_CURRENT_FUNCTION)
    message(FATAL_ERROR "cosmith_add_library cannot enable C inside a function; add C to the languages of project()")
  elseif(NOT CMAKE_C_COMPILER_LOADED)
    enable_language(C)
  endif()
  cosmith_add_c_library(${ARGV})
endmacro()

# The example in C, with cosmith as a subproject.
cmake_minimum_required(VERSION 3.21)
project(c_consumer LANGUAGES C)

# None of these may reach the generator.
add_compile_options(-ffast-math -std=c99 -Werror)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(cosmith GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(cosmith)
else()
  add_subdirectory(${SOURCE} cosmith)
endif()
if(COSMITH_GENERATOR AND NOT TARGET cosmith::cosmith-gen)
  message(FATAL_ERROR "COSMITH_GENERATOR is ignored")
endif()

add_subdirectory(${EXAMPLE} example)

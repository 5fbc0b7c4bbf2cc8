cmake_minimum_required(VERSION 3.21)
project(strongest_tone LANGUAGES C)

if(NOT COMMAND cosmith_add_library)
  find_package(cosmith CONFIG REQUIRED)
endif()
cosmith_add_library(spectra KERNELS kernels.txt)

add_executable(strongest_tone strongest_tone.c)
target_link_libraries(strongest_tone PRIVATE spectra)

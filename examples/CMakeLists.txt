find_package(PkgConfig REQUIRED)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)

# stb comes as headers alone, so its code is compiled here.
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED DOC "The folder that holds stb_image.h")
add_library(stb STATIC support/stb.cpp)
target_include_directories(stb SYSTEM PUBLIC ${STB_INCLUDE_DIR})
target_compile_options(stb PRIVATE -w -O1)

set(COSMITH_EXAMPLE_AUDIO /usr/share/sounds/freedesktop/stereo/audio-channel-front-center.oga
    CACHE FILEPATH "The examples' default recording (Debian: sound-theme-freedesktop)")
set(COSMITH_EXAMPLE_IMAGE /usr/share/matplotlib/mpl-data/sample_data/grace_hopper.jpg
    CACHE FILEPATH "The examples' default photograph (Debian: python-matplotlib-data)")

add_library(example-support STATIC support/audio.cpp support/files.cpp support/images.cpp)
target_include_directories(example-support PUBLIC . PRIVATE ${PROJECT_SOURCE_DIR}/generator)
target_link_libraries(example-support PUBLIC cosmith::cosmith PkgConfig::SNDFILE stb)
target_compile_definitions(example-support PUBLIC EXAMPLE_AUDIO="${COSMITH_EXAMPLE_AUDIO}"
                                                  EXAMPLE_IMAGE="${COSMITH_EXAMPLE_IMAGE}")

foreach(name demo audio_coder convolve image_coder mfcc)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE example-support)
endforeach()

foreach(name hevc_transform identities mend_factorisation mistyped_constant)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE cosmith::cosmith)
endforeach()

if(COSMITH_GENERATOR)
  add_subdirectory(c_project)
endif()

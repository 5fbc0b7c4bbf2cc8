# Defines Boost::headers, or says in cosmith_boost_problem why it cannot. Only the headers are needed, so plain
# header search stands in where Boost has no CMake package.

function(cosmith_find_boost)
  set(cosmith_boost_problem "" PARENT_SCOPE)
  set(roots ${BOOST_ROOT} ${Boost_ROOT} $ENV{BOOST_ROOT} $ENV{Boost_ROOT})
  set(header boost/hana/basic_tuple.hpp)

  # A Boost that the user has named comes before the system's, even if it is too old.
  if(NOT TARGET Boost::headers AND roots)
    find_path(COSMITH_BOOST_INCLUDE_DIR boost/version.hpp HINTS ${roots} PATH_SUFFIXES include
              NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  endif()
  if(NOT TARGET Boost::headers AND NOT COSMITH_BOOST_INCLUDE_DIR)
    find_package(Boost CONFIG QUIET)
  endif()

  if(TARGET Boost::headers)
    get_target_property(folders Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
  else()
    find_path(COSMITH_BOOST_INCLUDE_DIR ${header} PATH_SUFFIXES include)
    if(NOT COSMITH_BOOST_INCLUDE_DIR)
      set(cosmith_boost_problem "cosmith needs Boost's headers; install libboost-dev, or set BOOST_ROOT" PARENT_SCOPE)
      return()
    endif()
    set(folders "${COSMITH_BOOST_INCLUDE_DIR}")
  endif()

  foreach(folder IN LISTS folders)
    if(EXISTS "${folder}/boost/version.hpp")
      file(STRINGS "${folder}/boost/version.hpp" line REGEX "define +BOOST_VERSION ")
      string(REGEX MATCH "[0-9]+" version "${line}")
      if(version LESS 107400)
        set(cosmith_boost_problem "cosmith needs Boost 1.74 or later, and ${folder} has an older one; set BOOST_ROOT"
            PARENT_SCOPE)
        unset(COSMITH_BOOST_INCLUDE_DIR CACHE)
        return()
      endif()
    endif()
  endforeach()

  if(NOT TARGET Boost::headers)
    add_library(Boost::headers INTERFACE IMPORTED)
    target_include_directories(Boost::headers INTERFACE "${folders}")
  endif()
endfunction()

cosmith_find_boost()

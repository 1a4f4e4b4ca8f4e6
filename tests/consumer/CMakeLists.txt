cmake_minimum_required(VERSION 3.25)
project(example CXX)

if(FORKWAIT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(forkwait GIT_REPOSITORY ${FORKWAIT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(forkwait)
else()
  find_package(forkwait REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE forkwait::forkwait)

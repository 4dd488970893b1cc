# find_package(Proviso) gives Proviso::plugin, Proviso::driver, Proviso::solver and proviso_verify.

cmake_policy(VERSION 3.20)
include("${CMAKE_CURRENT_LIST_DIR}/ProvisoTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ProvisoVerify.cmake")

# Embeds the playground, as raw strings.
set(entries "")
foreach(file IN ITEMS index.html style.css api.js audit.js editor.js examples.js main.js proof.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} content)
  cmake_path(GET file EXTENSION extension)
  string(REPLACE ".js" ".javascript" extension ${extension})
  string(REPLACE "." "text/" media_type ${extension})
  string(REPLACE "index.html" "" path ${file})
  string(APPEND entries "    {\"/${path}\", \"${media_type}; charset=utf-8\", R\"asset(${content})asset\"},\n")
endforeach()
file(CONFIGURE OUTPUT assets.cpp @ONLY CONTENT [[
#include "tools/web/assets.hpp"

std::span<const forkwait::web::Asset> forkwait::web::assets() {
  static constexpr Asset all[] = {
@entries@  };
  return all;
}
]])
add_library(forkwait_web OBJECT ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)

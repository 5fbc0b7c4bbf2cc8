find_package(CLI11 CONFIG REQUIRED)

add_executable(cosmith-gen main.cpp order.cpp c_names.cpp c_dialect.cpp definition_text.cpp emit_c.cpp
                           emit_cost.cpp emit_dot.cpp emit_route.cpp)
target_link_libraries(cosmith-gen PRIVATE cosmith::program CLI11::CLI11)
install(TARGETS cosmith-gen)

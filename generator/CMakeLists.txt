find_package(CLI11 CONFIG REQUIRED)

add_executable(cosmith-gen main.cpp orders/order.cpp orders/c_names.cpp c/dialect.cpp c/definition_text.cpp c/emit_c.cpp
                           reports/emit_cost.cpp reports/emit_dot.cpp reports/emit_route.cpp)
target_link_libraries(cosmith-gen PRIVATE cosmith::program CLI11::CLI11)
install(TARGETS cosmith-gen)

# The command. It takes every object of every layer, and exports their symbols, because commands
# register themselves and a plug-in may call anything.
add_executable(refract cli/main.cpp)
add_executable(refract::refract ALIAS refract)
foreach(layer IN LISTS refract_layers)
  target_sources(refract PRIVATE $<TARGET_OBJECTS:refract_${layer}>)
endforeach()
target_link_libraries(refract PRIVATE refract::cli)
target_link_options(refract PRIVATE LINKER:--as-needed)
set_target_properties(refract PROPERTIES ENABLE_EXPORTS ON)
refract_compile_options(refract)

# What a plug-in links: the headers alone, since the command that loads it has the code.
add_library(refract_plugin INTERFACE)
add_library(refract::plugin ALIAS refract_plugin)
set_target_properties(refract_plugin PROPERTIES EXPORT_NAME plugin)
target_link_libraries(refract_plugin INTERFACE refract::headers fmt::fmt)

# The inner benchmarks, built on request where Google Benchmark is installed.
find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(refract-benchmarks EXCLUDE_FROM_ALL benchmarks/inner/small_program.cpp)
  target_link_libraries(refract-benchmarks PRIVATE refract::lab benchmark::benchmark)
  refract_compile_options(refract-benchmarks)
endif()

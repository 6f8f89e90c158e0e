# The programs that other systems and compilers build against the library; check_programs.py runs them.
cmake_minimum_required(VERSION 3.18)
project(portability C Fortran)
find_package(g05 REQUIRED)
add_compile_options($<$<COMPILE_LANGUAGE:Fortran>:-w>)  # the examples are old on purpose

function(program name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} g05::${library})
endfunction()

program(shield ../../examples/main_job/shield.f g05)
program(gibbs ../../examples/main_job/gibbs.f g05)
program(logicals logicals.f90 g05)
program(digests digests.f90 g05)
program(digests_i8 digests.f90 g05_i8)
program(nag_portfolio ../../examples/c/nag_portfolio.c g05)
program(nag_portfolio_i8 ../../examples/c/nag_portfolio.c g05_i8)
program(imsl_portfolio ../../examples/c/imsl_portfolio.c g05)
program(spelling spelling.c g05)
if(CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")  # a static link needs gfortran's runtime at hand
  program(gibbs_static ../../examples/main_job/gibbs.f g05_static)
endif()

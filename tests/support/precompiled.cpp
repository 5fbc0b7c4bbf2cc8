// Makes the compiler precompile kernel_checks.hpp, for the suites to share.

/* Loaded before oneMKL 2024.2, these make it take its vector kernels on any processor. */
int mkl_serv_intel_cpu_true(void) { return 1; }
int mkl_serv_intel_cpu(void) { return 1; }

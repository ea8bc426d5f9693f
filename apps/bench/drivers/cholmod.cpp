// Times CHOLMOD, with its default settings, as cholesky.cpp times Eigen: see there for the usage.

#include <suitesparse/cholmod.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <string>
#include <vector>

using Clock = std::chrono::steady_clock;

template <class T>
void read(std::ifstream& file, void* items, std::size_t count) {
  file.read(static_cast<char*>(items), count * sizeof(T));
}

double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

int main(int argc, char** argv) {
  if (argc != 3) return 1;
  std::ifstream file(argv[1], std::ios::binary);
  std::int32_t counts[2];
  read<std::int32_t>(file, counts, 2);
  if (!file) return 1;
  const int size = counts[0], entries = counts[1];
  cholmod_common common;
  cholmod_start(&common);
  // Sorted, packed, and symmetric with its upper triangle read.
  cholmod_sparse* matrix = cholmod_allocate_sparse(size, size, entries, 1, 1, 1, CHOLMOD_REAL, &common);
  cholmod_dense* right = cholmod_allocate_dense(size, 1, size, CHOLMOD_REAL, &common);
  read<double>(file, matrix->x, entries);
  read<double>(file, right->x, size);
  read<std::int32_t>(file, matrix->p, size + 1);
  read<std::int32_t>(file, matrix->i, entries);
  if (!file) return 1;

  std::cout << std::setprecision(17);
  cholmod_factor* factor = nullptr;
  for (int run = std::stoi(argv[2]); run > 0; run--) {
    cholmod_free_factor(&factor, &common);
    const auto start = Clock::now();
    factor = cholmod_analyze(matrix, &common);
    cholmod_factorize(matrix, factor, &common);
    std::cout << secondsSince(start) << "\n";
    if (common.status != CHOLMOD_OK) return 2;
  }
  cholmod_dense* solution = nullptr;
  for (int solve = 0; solve < 20; solve++) {
    cholmod_free_dense(&solution, &common);
    const auto start = Clock::now();
    solution = cholmod_solve(CHOLMOD_A, factor, right, &common);
    std::cout << secondsSince(start) << "\n";
  }
  double largest = 0;
  const double* x = static_cast<double*>(solution->x);
  for (int row = 0; row < size; row++) largest = std::max(largest, std::abs(x[row]));
  std::cout << (factor->is_super ? factor->xsize : factor->nzmax) << "\n" << largest << "\n";
}

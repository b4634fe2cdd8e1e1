/* M4RI eliminates all the translates of some binary polynomials in A(R1,R2). It prints its seconds,
 * without those of building the matrix, and the codimension.
 *
 * Usage: translates R1 R2 TERMS I J I J …, with TERMS pairs of exponents for each polynomial.
 */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int count, char **arguments) {
  if (count < 6) return 2;
  int r1 = atoi(arguments[1]), r2 = atoi(arguments[2]), terms = atoi(arguments[3]);
  int length = r1 * r2, monomials = (count - 4) / 2;
  mzd_t *translates = mzd_init(monomials / terms * length, length);
  for (int term = 0; term < monomials; term++) {
    int i = atoi(arguments[4 + 2 * term]), j = atoi(arguments[5 + 2 * term]);
    for (int g = 0; g < length; g++) {
      int column = (g / r2 + i) % r1 * r2 + (g % r2 + j) % r2;
      mzd_write_bit(translates, term / terms * length + g, column, 1);
    }
  }

  /* The least time of at least three runs and at least a second, as on our side. */
  double best = 1e9, start = now();
  int rank = 0;
  for (int runs = 0; runs < 3 || now() - start < 1; runs++) {
    mzd_t *copy = mzd_copy(NULL, translates);
    double before = now();
    rank = mzd_echelonize(copy, 0);
    double seconds = now() - before;
    if (seconds < best) best = seconds;
    mzd_free(copy);
  }
  printf("%.9f %d\n", best, length - rank);
  return 0;
}

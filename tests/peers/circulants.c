/* M4RI on the expansion of a matrix of binary polynomials. It prints its seconds and the rank.
 *
 * Standard input has the height, the width and the order of the axis, and then for each entry, row
 * by row, its number of terms and their exponents.
 */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(void) {
  int height, width, order, terms, exponent;
  if (scanf("%d %d %d", &height, &width, &order) != 3) return 2;
  mzd_t *expanded = mzd_init(height * order, width * order);
  for (int entry = 0; entry < height * width; entry++) {
    if (scanf("%d", &terms) != 1) return 2;
    while (terms--) {
      if (scanf("%d", &exponent) != 1) return 2;
      for (int g = 0; g < order; g++)
        mzd_write_bit(expanded, entry / width * order + g, entry % width * order + (g + exponent) % order, 1);
    }
  }

  /* The least time of at least three runs and at least a second. The expansion is not counted. */
  double best = 1e9, start = now();
  int rank = 0;
  for (int runs = 0; runs < 3 || now() - start < 1; runs++) {
    mzd_t *copy = mzd_copy(NULL, expanded);
    double before = now();
    rank = mzd_echelonize(copy, 0);
    double seconds = now() - before;
    if (seconds < best) best = seconds;
    mzd_free(copy);
  }
  printf("%.9f %d\n", best, rank);
  return 0;
}

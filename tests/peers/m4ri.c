/* M4RI's side of the comparisons. It runs one case, and prints its seconds.
 *
 * Usage: m4ri echelonize HEIGHT WIDTH, or m4ri multiply HEIGHT INNER WIDTH.
 */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

/* A generator that is linear over GF(2) would give a low rank, and so less work. */
static word scrambled(void *state) {
  word x = ++*(word *)state;
  for (int round = 0; round < 3; round++) {
    x *= 0x9e3779b97f4a7c15;
    x ^= x >> 29;
  }
  return x;
}

static mzd_t *random_matrix(const char *height, const char *width) {
  static word state;
  mzd_t *matrix = mzd_init(atoi(height), atoi(width));
  mzd_randomize_custom(matrix, scrambled, &state);
  return matrix;
}

int main(int count, char **arguments) {
  int multiply = count == 5 && !strcmp(arguments[1], "multiply");
  if (!multiply && (count != 4 || strcmp(arguments[1], "echelonize"))) return 2;
  mzd_t *left = random_matrix(arguments[2], arguments[3]);
  mzd_t *right = multiply ? random_matrix(arguments[3], arguments[4]) : NULL;

  /* The least time of at least three runs and at least a second, as on our side. */
  double best = 1e9, start = now();
  for (int runs = 0; runs < 3 || now() - start < 1; runs++) {
    mzd_t *result = multiply ? NULL : mzd_copy(NULL, left);
    double before = now();
    if (multiply) result = mzd_mul(NULL, left, right, 0);
    else if (mzd_echelonize(result, 0) != left->nrows) return 1;
    double seconds = now() - before;
    if (seconds < best) best = seconds;
    mzd_free(result);
  }
  printf("%.9f\n", best);
  return 0;
}

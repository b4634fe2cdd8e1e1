/* The plain cluster search for a binary two-block code, as a baseline. It prints the distance and
 * its seconds.
 *
 * It starts from the first qubit of each block, branches on the first violated check, and prunes by
 * the weight of the syndrome and by parity. Standard input holds the numbers of checks, of X logical
 * operators and of qubits, and then the entries of H_X and of those operators.
 */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { WORDS = 3, MAX_CHECKS = 64 * WORDS, MAX_QUBITS = 2 * MAX_CHECKS };

/* The checks and the logical operators that do not commute with an operator. */
typedef struct {
  uint64_t checks[WORDS], logicals;
} Syndrome;

static Syndrome columns[MAX_QUBITS];
static int rows[MAX_CHECKS][MAX_QUBITS], row_weight[MAX_CHECKS], column_weight;
static char barred[MAX_QUBITS];

/* Whether `qubit` and at most `left` more complete a logical operator. */
static int grow(const Syndrome *before, int qubit, int left) {
  Syndrome after = {.logicals = before->logicals ^ columns[qubit].logicals};
  int weight = 0, word = 0;
  for (int i = 0; i < WORDS; i++) {
    after.checks[i] = before->checks[i] ^ columns[qubit].checks[i];
    weight += __builtin_popcountll(after.checks[i]);
  }
  if (weight == 0) return after.logicals != 0;
  if (weight > left * column_weight) return 0;
  while (after.checks[word] == 0) word++;
  int check = 64 * word + __builtin_ctzll(after.checks[word]);
  int tried[row_weight[check]], count = 0, found = 0;
  for (int i = 0; i < row_weight[check] && !found; i++) {
    int next = rows[check][i];
    if (barred[next]) continue;
    barred[tried[count++] = next] = 1;
    found = grow(&after, next, left - 1);
  }
  while (count > 0) barred[tried[--count]] = 0;
  return found;
}

int main(void) {
  int checks, logicals, qubits, entry, step = 2, weights[MAX_QUBITS] = {0};
  if (scanf("%d %d %d", &checks, &logicals, &qubits) != 3) return 1;
  if (checks > MAX_CHECKS || logicals < 1 || logicals > 64 || qubits != 2 * checks) return 1;
  for (int row = 0; row < checks + logicals; row++) {
    for (int qubit = 0; qubit < qubits; qubit++) {
      if (scanf("%d", &entry) != 1) return 1;
      if (entry && row >= checks) columns[qubit].logicals |= 1ull << (row - checks);
      if (entry && row < checks) {
        columns[qubit].checks[row / 64] |= 1ull << row % 64;
        rows[row][row_weight[row]++] = qubit;
        weights[qubit]++;
      }
    }
  }
  for (int qubit = 0; qubit < qubits; qubit++) {
    if (weights[qubit] > column_weight) column_weight = weights[qubit];
    if (weights[qubit] % 2 == 0) step = 1;
  }
  clock_t start = clock();
  for (int weight = step;; weight += step) {
    for (int first = 0; first < qubits; first += checks) {
      for (int qubit = 0; qubit < qubits; qubit++) barred[qubit] = qubit <= first;
      if (grow(&(Syndrome){0}, first, weight - 1)) {
        printf("%d %f\n", weight, (double)(clock() - start) / CLOCKS_PER_SEC);
        return 0;
      }
    }
  }
}

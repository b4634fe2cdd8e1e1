// A plain scalar ensemble for R(r, m) in standard order: Dumer's recursion in min-sum form on random
// elements of GL(m, 2), with no early stop.
//
// Usage: ensemble R M MEMBERS RATIOS WORDS. RATIOS holds words of 2^m floats. It writes the codewords
// to WORDS, a byte for each bit, and prints the seconds for one word.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void decode(int r, int m, const float *ratios, char *word) {
  int n = 1 << m, half = n / 2;
  float work[n];
  if (r == m - 1) {
    int parity = 0, least = 0;
    for (int i = 0; i < n; i++) {
      parity ^= word[i] = ratios[i] < 0;
      if (fabsf(ratios[i]) < fabsf(ratios[least])) least = i;
    }
    word[least] ^= parity;
  } else if (r == 1) {
    for (int i = 0; i < n; i++) work[i] = ratios[i];
    for (int step = 1; step < n; step *= 2)
      for (int block = 0; block < n; block += 2 * step)
        for (int i = block; i < block + step; i++) {
          float a = work[i], b = work[i + step];
          work[i] = a + b, work[i + step] = a - b;
        }
    int best = 0;
    for (int i = 1; i < n; i++)
      if (fabsf(work[i]) > fabsf(work[best])) best = i;
    for (int i = 0; i < n; i++) word[i] = __builtin_parity(i & best) ^ (work[best] < 0);
  } else {
    for (int i = 0; i < half; i++) {
      float a = fabsf(ratios[i]), b = fabsf(ratios[half + i]);
      work[i] = copysignf(a < b ? a : b, ratios[i] * ratios[half + i]);
    }
    decode(r - 1, m - 1, work, word + half);
    for (int i = 0; i < half; i++) work[i] = ratios[i] + (1 - 2 * word[half + i]) * ratios[half + i];
    decode(r, m - 1, work, word);
    for (int i = 0; i < half; i++) word[half + i] ^= word[i];
  }
}

// Each new column is drawn until it lies outside the span of those before it.
static void draw(int n, int *map) {
  map[0] = 0;
  for (int size = 1; size < n; size *= 2) {
    int column, is_new = 0;
    while (!is_new) {
      column = rand() % n, is_new = 1;
      for (int i = 0; i < size; i++) is_new &= map[i] != column;
    }
    for (int i = 0; i < size; i++) map[size + i] = map[i] ^ column;
  }
}

int main(int count, char **arguments) {
  if (count != 6) return 2;
  int r = atoi(arguments[1]), m = atoi(arguments[2]), members = atoi(arguments[3]), n = 1 << m;
  int maps[members][n], words = 0;
  for (int j = 0; j < members; j++) draw(n, maps[j]);
  FILE *in = fopen(arguments[4], "rb"), *out = fopen(arguments[5], "wb");
  float ratios[n], permuted[n];
  char word[n], best[n];
  clock_t start = clock();
  for (; fread(ratios, sizeof ratios, 1, in) == 1; words++) {
    float greatest = -INFINITY;
    for (int j = 0; j < members; j++) {
      for (int i = 0; i < n; i++) permuted[i] = ratios[maps[j][i]];
      decode(r, m, permuted, word);
      float score = 0;
      for (int i = 0; i < n; i++) score += (1 - 2 * word[i]) * permuted[i];
      if (score > greatest) {
        greatest = score;
        for (int i = 0; i < n; i++) best[maps[j][i]] = word[i];
      }
    }
    fwrite(best, sizeof best, 1, out);
  }
  printf("%g\n", (double)(clock() - start) / CLOCKS_PER_SEC / words);
  return fclose(out);
}

/* libfec's side of the comparisons, on its built-in RS(255,223). It prints the seconds for one
 * word of a batch.
 *
 * Usage: fec encode, or fec ERRORS.
 */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WORDS = 1000, N = 255, K = 223 };

static unsigned char sent[WORDS][N], received[WORDS][N], words[WORDS][N];

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  int encode = !strcmp(arguments[1], "encode"), errors = atoi(arguments[1]);
  for (int word = 0; word < WORDS; word++) {
    for (int at = 0; at < K; at++) sent[word][at] = rand();
    encode_rs_8(sent[word], sent[word] + K, 0);
    memcpy(received[word], sent[word], N);
    for (int made = 0; made < errors;) {
      int at = rand() % N;
      if (received[word][at] != sent[word][at]) continue;
      received[word][at] ^= 1 + rand() % 255;
      made++;
    }
  }

  /* The least time of at least three runs and at least a second, as on our side. */
  double best = 1e9, start = now();
  for (int runs = 0; runs < 3 || now() - start < 1; runs++) {
    memcpy(words, received, sizeof words);
    double before = now();
    for (int word = 0; word < WORDS; word++) {
      if (encode) encode_rs_8(words[word], words[word] + K, 0);
      else decode_rs_8(words[word], NULL, 0, 0);
    }
    double seconds = now() - before;
    if (seconds < best) best = seconds;
    if (memcmp(words, sent, sizeof words)) return 1;
  }
  printf("%.12f\n", best / WORDS);
  return 0;
}

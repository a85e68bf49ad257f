/* Draws, steps and tests room samples in one vectorised loop, and prints nanoseconds per sample.
 * The generator, the step and the degrees of g are Levee's. Nothing is stored. */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

#define GOLDEN_GAMMA 0x9e3779b97f4a7c15u
#define SAMPLES (1L << 26)
#define REPEATS 15

/* Volatile, so that the compiler cannot fold what a real run learns only from its solver. */
static volatile double barrier[5] = {-64.9, 0.31, 2.9, -0.12, 0.4};
static volatile double controller[5] = {0.9997, -6e-4, -9e-5, 8e-4, 2e-5};
static volatile double threshold = 2;

static inline double uniform(uint64_t z) {
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
  return (double)(int64_t)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

static inline double quartic(const double c[5], double temperature) {
  double t = (temperature - 24.5) * 0.5;
  return (((c[4] * t + c[3]) * t + c[2]) * t + c[1]) * t + c[0];
}

static long count_above(uint64_t state_key, uint64_t input_key) {
  double q[5], p[5], level = threshold;
  for (int k = 0; k < 5; k++) {
    q[k] = barrier[k];
    p[k] = controller[k];
  }
  long above = 0;
  for (long i = 0; i < SAMPLES; i++) {
    double x = 22.5 + 4 * uniform(state_key += GOLDEN_GAMMA);
    double u = uniform(input_key += GOLDEN_GAMMA);
    double next = x + 5 * (0.008 * (15 - x) + 0.0036 * (45 - x) * u);
    above += quartic(q, next) - quartic(q, x) + u - quartic(p, x) > level;
  }
  return above;
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(void) {
  double least = 1e9;
  long above = 0;
  for (uint64_t repeat = 0; repeat < REPEATS; repeat++) {
    double start = seconds();
    above += count_above(2 * repeat, 2 * repeat + 1);
    double taken = seconds() - start;
    least = taken < least ? taken : least;
  }
  printf("{\"nanoseconds\": %.4f, \"above\": %ld}\n", 1e9 * least / SAMPLES, above);
  return 0;
}

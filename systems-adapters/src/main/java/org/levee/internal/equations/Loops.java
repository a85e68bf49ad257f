package org.levee.internal.equations;

import java.util.Arrays;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.UnaryFunction;

/**
 * The loops of a block step. Each uses one index for all its arrays, so that the JIT vectorises it
 * and the result may overwrite an operand.
 */
final class Loops {
  private static final int LARGEST_MULTIPLIED_POWER = 16;

  /** Writes z[k] from test[k], x[k] and y[k], for k below the size. */
  @FunctionalInterface
  interface Operation {
    void run(double[] test, double[] x, double[] y, double[] z, int size);
  }

  /** An operation without a test. A loop of one operand ignores y too. */
  @FunctionalInterface
  interface Loop extends Operation {
    void run(double[] x, double[] y, double[] z, int size);

    @Override
    default void run(double[] test, double[] x, double[] y, double[] z, int size) {
      run(x, y, z, size);
    }
  }

  private Loops() {}

  static Loop fill(double value) {
    return (x, y, z, size) -> Arrays.fill(z, 0, size, value);
  }

  /** a·x + b. */
  static Loop affine(double a, double b) {
    return (x, y, z, size) -> {
      for (int k = 0; k < size; k++) {
        z[k] = a * x[k] + b;
      }
    };
  }

  /** a·x. Adding −0 changes no number, not even the sign of 0. */
  static Loop scaled(double a) {
    return affine(a, -0.0);
  }

  /** a·x + b·y. */
  static Loop linear(double a, double b) {
    return (x, y, z, size) -> {
      for (int k = 0; k < size; k++) {
        z[k] = a * x[k] + b * y[k];
      }
    };
  }

  /** (a·x)·(b·y). */
  static Loop product(double a, double b) {
    return (x, y, z, size) -> {
      for (int k = 0; k < size; k++) {
        z[k] = (a * x[k]) * (b * y[k]);
      }
    };
  }

  static Loop power(double exponent) {
    if (exponent == 2) {
      return (x, y, z, size) -> {
        for (int k = 0; k < size; k++) {
          z[k] = x[k] * x[k];
        }
      };
    }
    if (exponent == 3) {
      return (x, y, z, size) -> {
        for (int k = 0; k < size; k++) {
          z[k] = x[k] * x[k] * x[k];
        }
      };
    }
    int whole = (int) exponent;
    if (whole == exponent && Math.abs(exponent) <= LARGEST_MULTIPLIED_POWER) {
      return (x, y, z, size) -> {
        for (int k = 0; k < size; k++) {
          z[k] = whole < 0 ? 1 / raised(x[k], -whole) : raised(x[k], whole);
        }
      };
    }
    return (x, y, z, size) -> {
      for (int k = 0; k < size; k++) {
        z[k] = Math.pow(x[k], exponent);
      }
    };
  }

  static Loop of(UnaryFunction function) {
    return switch (function) {
      case NEGATE -> scaled(-1);
      case SQRT ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = Math.sqrt(x[k]);
            }
          };
      case ABS ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = Math.abs(x[k]);
            }
          };
      default ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = function.apply(x[k]);
            }
          };
    };
  }

  static Loop of(BinaryFunction function) {
    return switch (function) {
      case DIVIDE ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = x[k] / y[k];
            }
          };
      case MIN ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = Math.min(x[k], y[k]);
            }
          };
      case MAX ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = Math.max(x[k], y[k]);
            }
          };
      default ->
          (x, y, z, size) -> {
            for (int k = 0; k < size; k++) {
              z[k] = function.apply(x[k], y[k]);
            }
          };
    };
  }

  /** x where the test is below 0, or is 0 and not strict; NaN where it is NaN; else y. */
  static Operation choice(boolean strict) {
    double greatest = strict ? -Double.MIN_VALUE : 0;
    return (test, x, y, z, size) -> {
      for (int k = 0; k < size; k++) {
        z[k] = test[k] <= greatest ? x[k] : test[k] > greatest ? y[k] : Double.NaN;
      }
    };
  }

  /** Writes |0·x|, which is 0 where x is finite and NaN elsewhere. */
  static void markNotFinite(double[] x, double[] marks, int size) {
    for (int k = 0; k < size; k++) {
      marks[k] = Math.abs(0.0 * x[k]);
    }
  }

  private static double raised(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int rest = exponent; rest > 0; rest >>= 1) {
      result = (rest & 1) == 1 ? result * square : result;
      square *= square;
    }
    return result;
  }
}

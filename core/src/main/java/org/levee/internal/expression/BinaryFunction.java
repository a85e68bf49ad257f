package org.levee.internal.expression;

import org.levee.internal.interval.Dual;
import org.levee.internal.interval.FurtherFunctions;
import org.levee.internal.interval.Jumps;
import org.levee.internal.interval.Rounding;

/** The functions of two arguments. */
public enum BinaryFunction {
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  DIVIDE("/"),
  POWER("^"),
  MIN("min"),
  MAX("max"),
  ATAN2("atan2"),
  HYPOT("hypot");

  private final String symbol;

  BinaryFunction(String symbol) {
    this.symbol = symbol;
  }

  /** Returns the sign or name that users write. */
  public String symbol() {
    return symbol;
  }

  /** Returns whether it is written between its arguments. */
  public boolean isInfix() {
    return symbol.length() == 1;
  }

  public double apply(double x, double y) {
    return switch (this) {
      case PLUS -> x + y;
      case MINUS -> x - y;
      case TIMES -> x * y;
      case DIVIDE -> x / y;
      case POWER -> Math.pow(x, y);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      // Adding 0 turns −0 into 0, so that the seam belongs to +π.
      case ATAN2 -> StrictMath.atan2(x + 0.0, y + 0.0);
      case HYPOT -> StrictMath.hypot(x, y);
    };
  }

  public Dual apply(Dual x, Dual y) {
    return switch (this) {
      case PLUS -> x.plus(y);
      case MINUS -> x.minus(y);
      case TIMES -> x.times(y);
      case DIVIDE -> x.dividedBy(y);
      case POWER -> x.power(y);
      case MIN -> x.min(y);
      case MAX -> x.max(y);
      case ATAN2 -> Jumps.atan2(x, y);
      case HYPOT -> FurtherFunctions.hypot(x, y);
    };
  }

  /** Returns the same double on every processor, which {@link #apply(double, double)} need not. */
  public double applyStrictly(double x, double y) {
    return this == POWER ? StrictMath.pow(x, y) : apply(x, y);
  }

  /** Returns how far a computed value may be from the exact one, as a share of it. */
  public double relativeError() {
    return switch (this) {
      case MIN, MAX -> 0;
      case POWER, ATAN2, HYPOT -> Rounding.LIBRARY;
      default -> Rounding.ARITHMETIC;
    };
  }
}

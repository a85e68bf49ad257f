package org.levee.internal.expression;

import java.util.Locale;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.FurtherFunctions;
import org.levee.internal.interval.Jumps;
import org.levee.internal.interval.Rounding;

/** The functions of one argument. */
public enum UnaryFunction {
  NEGATE,
  SIN,
  COS,
  TAN,
  ATAN,
  TANH,
  EXP,
  LOG,
  SQRT,
  ABS,
  SIGN,
  ASIN,
  ACOS,
  SINH,
  COSH,
  LOG10,
  SINC;

  /** Returns the name that users write. */
  public String symbol() {
    return this == NEGATE ? "-" : name().toLowerCase(Locale.ROOT);
  }

  public double apply(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ATAN -> Math.atan(x);
      case TANH -> Math.tanh(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case LOG10 -> Math.log10(x);
      case SINC -> x == 0 ? 1 : Math.sin(x) / x;
    };
  }

  public Dual apply(Dual x) {
    return switch (this) {
      case NEGATE -> x.negate();
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.tan();
      case ATAN -> x.atan();
      case TANH -> x.tanh();
      case EXP -> x.exp();
      case LOG -> x.log();
      case SQRT -> x.sqrt();
      case ABS -> x.abs();
      case SIGN -> Jumps.sign(x);
      case ASIN -> FurtherFunctions.asin(x);
      case ACOS -> FurtherFunctions.acos(x);
      case SINH -> FurtherFunctions.sinh(x);
      case COSH -> FurtherFunctions.cosh(x);
      case LOG10 -> FurtherFunctions.log10(x);
      case SINC -> FurtherFunctions.sinc(x);
    };
  }

  /** Returns the same double on every processor, which {@link #apply(double)} need not. */
  public double applyStrictly(double x) {
    return switch (this) {
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case ATAN -> StrictMath.atan(x);
      case TANH -> StrictMath.tanh(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case LOG10 -> StrictMath.log10(x);
      case SINC -> x == 0 ? 1 : StrictMath.sin(x) / x;
      case NEGATE, SQRT, ABS, SIGN -> apply(x);
    };
  }

  /** Returns how far a computed value may be from the exact one, as a share of it. */
  public double relativeError() {
    return switch (this) {
      case NEGATE, ABS, SIGN -> 0;
      case SQRT -> Rounding.ARITHMETIC;
      default -> Rounding.LIBRARY;
    };
  }
}

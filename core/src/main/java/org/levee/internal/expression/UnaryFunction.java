package org.levee.internal.expression;

import java.util.Locale;
import org.levee.internal.interval.Dual;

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
  ABS;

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
    };
  }
}

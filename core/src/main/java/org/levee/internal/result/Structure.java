package org.levee.internal.result;

/**
 * The shape of a fitted model.
 *
 * @param stride the rows of the log in one step
 * @param stateLags how many earlier values of each state are further states
 * @param inputLags the same, of each input
 * @param degree that of the polynomial
 * @param affine whether it is of degree 1 in the inputs and disturbances
 */
public record Structure(int stride, int stateLags, int inputLags, int degree, boolean affine) {
  /** Returns the linear model with no earlier values. */
  public static Structure linear(int stride) {
    return new Structure(stride, 0, 0, 1, true);
  }

  /** Returns how many steps the model looks back. */
  public int lags() {
    return Math.max(stateLags, inputLags);
  }

  /** Returns whether every model of another shape has this one too. */
  public boolean includes(Structure other) {
    return stride == other.stride
        && stateLags >= other.stateLags
        && inputLags >= other.inputLags
        && degree >= other.degree
        && (!affine || other.affine);
  }
}

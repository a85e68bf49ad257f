package org.levee.spi;

/** The user's input is wrong. The command line answers it with exit code 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final String fault;
  private final String remedy;

  /**
   * Describes one mistake.
   *
   * @param place a path of keys in the problem, such as {@code states.angle}, or a file and line
   * @param fault what is wrong, with the value: a clause with no full stop
   * @param remedy what to do, in whole sentences
   */
  public InputException(String place, String fault, String remedy) {
    super((place.isEmpty() ? "" : place + ": ") + fault + ". " + remedy);
    this.place = place;
    this.fault = fault;
    this.remedy = remedy;
  }

  /** Returns where the mistake is. */
  public String place() {
    return place;
  }

  /** Returns what is wrong. */
  public String fault() {
    return fault;
  }

  /** Returns what to do. */
  public String remedy() {
    return remedy;
  }
}

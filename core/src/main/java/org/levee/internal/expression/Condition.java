package org.levee.internal.expression;

import java.util.List;
import java.util.stream.Stream;

/** Inequalities joined by 'and' and 'or'. Each 'not' has been pushed into the inequalities. */
public sealed interface Condition extends Term {
  /** Returns the condition that holds exactly where this one fails. */
  Condition negated();

  /** Returns its inequalities from left to right. */
  List<Comparison> comparisons();

  /** Returns whether it asks for all of its inequalities. */
  boolean isConjunction();

  /** One inequality, with its sides as they were written. */
  record Comparison(
      Expression lesser, Expression greater, boolean strict, Wording wording, int size)
      implements Condition {
    /** Returns a formula that is below 0 where it holds, or at most 0 unless it is strict. */
    public Expression excess() {
      return new Expression.Binary(BinaryFunction.MINUS, lesser, greater);
    }

    /** Returns it in the user's words. */
    public String text() {
      String sign = (wording.ascending ? "<" : ">") + (strict ? "" : "=");
      return wording.left + " " + sign + " " + wording.right;
    }

    /** Returns whether another compares the same sides so that the two never hold together. */
    public boolean contradicts(Comparison other) {
      return (strict || other.strict)
          && lesser.equals(other.greater)
          && greater.equals(other.lesser);
    }

    @Override
    public Comparison negated() {
      Wording reversed = new Wording(wording.left, !wording.ascending, wording.right);
      return new Comparison(/* lesser= */ greater, /* greater= */ lesser, !strict, reversed, size);
    }

    @Override
    public List<Comparison> comparisons() {
      return List.of(this);
    }

    @Override
    public boolean isConjunction() {
      return true;
    }
  }

  /**
   * The text of an inequality's sides.
   *
   * @param ascending whether the left is the lesser
   */
  record Wording(String left, boolean ascending, String right) {}

  /** Holds where both parts do. */
  record Both(Condition left, Condition right) implements Condition {
    @Override
    public Condition negated() {
      return new Either(left.negated(), right.negated());
    }

    @Override
    public List<Comparison> comparisons() {
      return joined(left, right);
    }

    @Override
    public boolean isConjunction() {
      return left.isConjunction() && right.isConjunction();
    }

    @Override
    public int size() {
      return left.size() + right.size();
    }
  }

  /** Holds where at least one part does. */
  record Either(Condition left, Condition right) implements Condition {
    @Override
    public Condition negated() {
      return new Both(left.negated(), right.negated());
    }

    @Override
    public List<Comparison> comparisons() {
      return joined(left, right);
    }

    @Override
    public boolean isConjunction() {
      return false;
    }

    @Override
    public int size() {
      return left.size() + right.size();
    }
  }

  private static List<Comparison> joined(Condition left, Condition right) {
    return Stream.concat(left.comparisons().stream(), right.comparisons().stream()).toList();
  }
}

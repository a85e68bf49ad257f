package org.levee.internal.problem;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.expression.Condition;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.text.Spelling;
import org.levee.spi.Box;
import org.levee.spi.Settings;

/** Multiplies out conditions and intersections into unions of a limited number of pieces. */
final class Unions {
  private Unions() {}

  /** Returns the states of a box at which a condition holds. */
  static List<Piece> of(Condition condition, Box box, Settings source) {
    if (condition instanceof Condition.Both both) {
      return intersection(of(both.left(), box, source), of(both.right(), box, source), source);
    }
    if (condition instanceof Condition.Either either) {
      List<Piece> pieces = new ArrayList<>(of(either.left(), box, source));
      pieces.addAll(of(either.right(), box, source));
      requireFew(pieces.size(), source);
      return pieces;
    }
    Condition.Comparison test = (Condition.Comparison) condition;
    return List.of(new Piece(box, List.of(), List.of(test), List.of(test.text())));
  }

  static List<Piece> intersection(List<Piece> first, List<Piece> second, Settings source) {
    List<Piece> pieces = new ArrayList<>();
    for (Piece one : first) {
      for (Piece other : second) {
        one.intersect(other).ifPresent(pieces::add);
        requireFew(pieces.size(), source);
      }
    }
    return pieces;
  }

  static void requireFew(int pieces, Settings source) {
    if (pieces > ProblemReader.MOST_ITEMS) {
      throw source.error(
          "this comes to more than " + ProblemReader.MOST_ITEMS + " regions",
          "Use fewer alternatives: max(a, b) >= 0 is one region where 'a >= 0 or b >= 0' is two.");
    }
  }

  /** Refuses a strict inequality such as sign(x) > 0, where closing would add more than an edge. */
  static void requireClosable(Piece piece, Settings source) {
    for (Condition.Comparison test : piece.comparisons()) {
      if (test.strict() && test.excess().mayJump() && isStepwise(test.excess())) {
        throw source.error(
            Spelling.quote(test.text()) + " compares values that only change in steps",
            "Compare the states themselves, as in 'x > 0' for 'sign(x) > 0'.");
      }
    }
  }

  private static boolean isStepwise(Expression formula) {
    if (formula instanceof Expression.Unary unary) {
      return unary.function() == UnaryFunction.SIGN || isStepwise(unary.argument());
    }
    if (formula instanceof Expression.Binary binary) {
      return isStepwise(binary.left()) && isStepwise(binary.right());
    }
    if (formula instanceof Expression.Choice choice) {
      return isStepwise(choice.first()) && isStepwise(choice.second());
    }
    return formula instanceof Expression.Constant;
  }
}

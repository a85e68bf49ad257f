package org.levee.internal.equations;

import static org.levee.internal.expression.BinaryFunction.MAX;
import static org.levee.internal.expression.BinaryFunction.MIN;
import static org.levee.internal.expression.BinaryFunction.MINUS;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.UnaryFunction;

/**
 * A bound that a term keeps wherever some branch is taken. Clipping the term to it changes no value
 * of the choice, and keeps the branch defined on a cell that straddles the threshold.
 *
 * @param upper whether the term is at most the threshold, and not at least
 */
record Limit(Node term, double threshold, boolean upper) {
  /** Returns what follows from a test being at most 0 if {@code below}, and else at least 0. */
  static List<Limit> of(List<Node> nodes, int test, boolean below) {
    Node node = nodes.get(test);
    if (node instanceof Node.Literal) {
      return List.of();
    }
    List<Limit> limits = new ArrayList<>(List.of(new Limit(node, 0, below)));
    if (node instanceof Node.Unary unary && unary.function() == UnaryFunction.NEGATE) {
      limits.addAll(of(nodes, unary.argument(), !below));
    } else if (node instanceof Node.Binary both && both.function() == (below ? MAX : MIN)) {
      limits.addAll(of(nodes, both.left(), below));
      limits.addAll(of(nodes, both.right(), below));
    } else if (node instanceof Node.Binary difference && difference.function() == MINUS) {
      // A rounded difference has the sign of the exact one.
      Node left = nodes.get(difference.left());
      Node right = nodes.get(difference.right());
      if (right instanceof Node.Literal threshold) {
        limits.add(new Limit(left, threshold.value(), below));
      } else if (left instanceof Node.Literal threshold) {
        limits.add(new Limit(right, threshold.value(), !below));
      } else {
        Node reversed =
            new Node.Binary(MINUS, /* left= */ difference.right(), /* right= */ difference.left());
        limits.add(new Limit(reversed, 0, !below));
      }
    }
    return limits;
  }

  /** Returns the function of the term and the threshold that clips it. */
  BinaryFunction clip() {
    return upper ? MIN : MAX;
  }
}

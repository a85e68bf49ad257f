package org.levee.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.spi.Variable;

/** The exported code of one result. */
final class Listing {
  // Java allows a method 64 kB of byte code, and a term of degree 24 takes up to 82 bytes.
  private static final int MOST_TERMS_IN_ROUTINE = 500;
  // C99 promises lines of 4,095 characters, and one letter of a comment may take four bytes.
  private static final int LONGEST_COMMENT = 500;
  private static final Pattern COMMENT_LINE = Pattern.compile(".{1," + LONGEST_COMMENT + "}|^$");
  private static final Pattern NOT_TEXT = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private final Result result;
  private final Solution solution;
  private final Dialect dialect;
  private final Formulas formulas;
  private final List<Dialect.Routine> routines = new ArrayList<>();

  Listing(Result result, Dialect dialect) {
    this.result = result;
    this.dialect = dialect;
    formulas = new Formulas(dialect);
    solution = result.solution().orElseThrow();
  }

  String text() {
    List<String> inputs = new ArrayList<>();
    for (Variable input : result.problem().inputs()) {
      String name = "input" + (inputs.size() + 1);
      String purpose = input.name() + ", before it is clipped.";
      String value;
      if (solution.controller() instanceof Controller.Given given) {
        Formulas.Body body = formulas.write(given.formulas().get(inputs.size()));
        value = routine(name, purpose, body.statements(), body.value());
      } else {
        Controller.Synthesised found = (Controller.Synthesised) solution.controller();
        value = polynomial(name, purpose, found.polynomials().get(inputs.size()), 0);
      }
      String capped = formulas.call("min", Formulas.number(input.range().upper()), value);
      inputs.add(formulas.call("max", Formulas.number(input.range().lower()), capped));
    }
    String barrier =
        solution.further().isEmpty()
            ? polynomial("level", "The barrier B.", solution.barrier(), 0)
            : leastBarrier();
    if (solution.unsafeLevel() != 0) {
      barrier += " " + Formulas.added(-solution.unsafeLevel());
    }
    String header =
        Header.lines(result, dialect).stream().map(this::comment).collect(Collectors.joining("\n"));
    int states = result.problem().states().size();
    return header
        + "\n\n"
        + dialect.code(new Dialect.Program(states, inputs, barrier, routines, formulas.helpers()));
  }

  /** Adds the routine that takes the least of the ellipsoids' barriers, and returns its call. */
  private String leastBarrier() {
    List<String> statements = new ArrayList<>();
    for (Polynomial barrier : solution.barriers()) {
      String call =
          polynomial("level" + statements.size(), "The barrier of one ellipsoid.", barrier, 0);
      statements.add(
          statements.isEmpty()
              ? dialect.declare("least", call)
              : dialect.assign("least", formulas.call("min", "least", call)));
    }
    return routine(
        "level", "The barrier B: the region is the union of the ellipsoids.", statements, "least");
  }

  /** Adds the routine that sums the terms from one onwards, highest first, and returns its call. */
  private String polynomial(String name, String purpose, Polynomial polynomial, int first) {
    Monomials monomials = polynomial.monomials();
    int end = Math.min(monomials.size(), first + MOST_TERMS_IN_ROUTINE);
    String start =
        end < monomials.size()
            ? polynomial(name + "Rest", "Its highest terms.", polynomial, end)
            : "0.0";
    List<String> sums = new ArrayList<>(List.of(dialect.declare("total", start)));
    SortedSet<Integer> axes = new TreeSet<>();
    // Terms with a coefficient of 0 stay, since 0 times an overflow is NaN in Levee too.
    for (int term = end - 1; term >= first; term--) {
      List<String> factors = new ArrayList<>();
      for (int axis = 0; axis < monomials.dimension(); axis++) {
        for (int k = 0; k < monomials.exponent(term, axis); k++) {
          factors.add(scaled(axis));
          axes.add(axis);
        }
      }
      String product = String.join(" * ", factors);
      String monomial =
          factors.isEmpty() ? "" : factors.size() == 1 ? " * " + product : " * (" + product + ")";
      sums.add(
          dialect.assign(
              "total", "total " + Formulas.added(polynomial.coefficient(term)) + monomial));
    }
    List<String> statements = new ArrayList<>();
    for (int axis : axes) {
      String shift = Formulas.added(-polynomial.frame().centre().get(axis));
      String scale = Formulas.number(polynomial.frame().scale().get(axis));
      String value = "(%s %s) / %s".formatted(dialect.element("x", axis), shift, scale);
      String remark = comment(result.problem().names().get(axis) + ", scaled");
      statements.add(dialect.declare(scaled(axis), value) + "  " + remark);
    }
    statements.addAll(sums);
    return routine(name, purpose, statements, "total");
  }

  private String routine(String name, String purpose, List<String> statements, String value) {
    String own = dialect.privatePrefix + name;
    routines.add(new Dialect.Routine(own, comment(purpose), statements, value));
    return own + "(x)";
  }

  /** Whatever text holds, it cannot end its comment or swallow the next line. */
  private String comment(String text) {
    return COMMENT_LINE
        .matcher(NOT_TEXT.matcher(text).replaceAll(" ").replace('\\', '/'))
        .results()
        .map(line -> dialect.comment(line.group()).strip())
        .collect(Collectors.joining("\n"));
  }

  private static String scaled(int axis) {
    return "z" + (axis + 1);
  }
}

package org.levee.internal.files;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;

/** The JSON of horizons, boxes, tables and polynomials, in a problem's names and in both ways. */
final class Shapes {
  // Search may raise a degree past any that a problem can ask for.
  private static final int MOST_DEGREE = 2 * Method.MOST_DEGREE;
  static final String NO_CLOCK = "none";
  private static final String INFINITE = "infinite";

  private final List<String> names;
  private final List<String> columns;

  Shapes(Problem problem) {
    names = problem.names();
    int states = problem.states().size();
    columns =
        Stream.concat(names.stream(), names.stream().limit(states).map(name -> name + "_next"))
            .toList();
  }

  /** Returns a mutable object from keys and values in turn. */
  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  static List<Double> row(double[] numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }

  static Object write(Horizon horizon) {
    return horizon instanceof Horizon.Steps steps ? steps.count() : INFINITE;
  }

  static Horizon horizon(JsonValue json) {
    if (json.isText()) {
      json.oneOf(List.of(INFINITE));
      return new Horizon.Infinite();
    }
    return new Horizon.Steps((int) json.wholeNumber(1, Integer.MAX_VALUE));
  }

  static List<Double> write(Interval interval) {
    return List.of(interval.lower(), interval.upper());
  }

  static Interval interval(JsonValue json) {
    double[] ends = json.numbers(2);
    return json.build(() -> new Interval(ends[0], ends[1]));
  }

  Map<String, Object> write(Box box) {
    Map<String, Object> sides = object();
    for (int axis = 0; axis < box.dimension(); axis++) {
      sides.put(names.get(axis), write(box.side(axis)));
    }
    return sides;
  }

  /** Reads a box on the first variables. */
  Box box(JsonValue json, int dimension) {
    return Box.of(dimension, axis -> interval(json.get(names.get(axis))));
  }

  Map<String, Object> writeTransitions(List<Transition> transitions) {
    // A view, since the rows of a cover may fill much of the heap.
    List<Object> rows =
        new AbstractList<>() {
          @Override
          public Object get(int index) {
            Transition step = transitions.get(index);
            return DoubleStream.concat(Arrays.stream(step.point()), Arrays.stream(step.next()))
                .boxed()
                .toList();
          }

          @Override
          public int size() {
            return transitions.size();
          }
        };
    return object("columns", columns, "rows", rows);
  }

  List<Transition> transitions(JsonValue json) {
    return rows(json, columns)
        .map(
            row ->
                new Transition(
                    Arrays.copyOf(row, names.size()),
                    Arrays.copyOfRange(row, names.size(), row.length)))
        .toList();
  }

  Map<String, Object> writePoints(List<List<Double>> points) {
    return object("columns", names, "rows", points);
  }

  List<List<Double>> points(JsonValue json) {
    return rows(json, names).map(Shapes::row).toList();
  }

  Map<String, Object> write(Polynomial polynomial) {
    Monomials monomials = polynomial.monomials();
    List<Object> terms = new ArrayList<>();
    for (int term = 0; term < monomials.size(); term++) {
      List<Integer> exponents = new ArrayList<>();
      for (int axis = 0; axis < monomials.dimension(); axis++) {
        exponents.add(monomials.exponent(term, axis));
      }
      terms.add(object("exponents", exponents, "coefficient", polynomial.coefficient(term)));
    }
    return object(
        "variables", names.subList(0, monomials.dimension()),
        "centre", polynomial.frame().centre(),
        "scale", polynomial.frame().scale(),
        "terms", terms);
  }

  /** Reads a polynomial in the first variables. Its terms may come in any order. */
  Polynomial polynomial(JsonValue json, int dimension) {
    JsonValue variables = json.get("variables");
    variables.requireAgreement(variables.texts(), names.subList(0, dimension));
    List<Double> centre = row(json.get("centre").numbers(dimension));
    List<Double> scale = row(json.get("scale").numbers(dimension));
    Map<List<Integer>, Double> terms = new LinkedHashMap<>();
    for (JsonValue term : json.get("terms").items()) {
      JsonValue exponents = term.get("exponents");
      exponents.numbers(dimension);
      if (terms.put(exponents.wholeNumbers(MOST_DEGREE), term.get("coefficient").number())
          != null) {
        throw exponents.error("an earlier term has the same exponents");
      }
    }
    int degree =
        terms.keySet().stream()
            .mapToInt(powers -> Arrays.stream(array(powers)).sum())
            .max()
            .orElse(0);
    if (degree > MOST_DEGREE) {
      throw json.error("its degree " + degree + " is above " + MOST_DEGREE);
    }
    Monomials monomials = json.build(() -> new Monomials(dimension, degree));
    double[] coefficients = new double[monomials.size()];
    terms.forEach((powers, value) -> coefficients[monomials.indexOf(array(powers))] = value);
    return json.build(() -> new Polynomial(new Frame(centre, scale), monomials, coefficients));
  }

  private static int[] array(List<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  private static Stream<double[]> rows(JsonValue table, List<String> expected) {
    table.get("columns").requireAgreement(table.get("columns").texts(), expected);
    return table.get("rows").items().stream().map(row -> row.numbers(expected.size()));
  }
}

package org.levee.internal.files;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.LogTiming;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Clock;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;

/** The JSON of horizons, clocks, boxes, tables and polynomials, in a problem's names, both ways. */
final class Values {
  // Search may raise a degree past any that a problem can ask for.
  private static final int MOST_DEGREE = 2 * Method.MOST_DEGREE;
  private static final String NO_CLOCK = "none";
  private static final String INFINITE = "infinite";

  private final List<String> names;
  private final List<String> columns;

  Values(Problem problem) {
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

  static Horizon horizon(Cursor json) {
    if (json.isText()) {
      json.oneOf(List.of(INFINITE));
      return new Horizon.Infinite();
    }
    return new Horizon.Steps((int) json.wholeNumber(1, Integer.MAX_VALUE));
  }

  static Object write(LogTiming timing) {
    Clock clock = timing.clock().orElse(null);
    return clock == null
        ? NO_CLOCK
        : object("period", clock.period(), "unit", clock.unit(), "jitter", clock.jitter());
  }

  static LogTiming timing(Cursor json) {
    if (json.isText()) {
      json.oneOf(List.of(NO_CLOCK));
      return new LogTiming(Optional.empty());
    }
    double period = json.get("period").number();
    String unit = json.get("unit").text();
    double jitter = json.get("jitter").number();
    return new LogTiming(Optional.of(json.build(() -> new Clock(period, unit, jitter))));
  }

  static List<Double> write(Interval interval) {
    return List.of(interval.lower(), interval.upper());
  }

  static Interval interval(Cursor json) {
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
  Box box(Cursor json, int dimension) {
    return Box.of(dimension, axis -> interval(json.get(names.get(axis))));
  }

  Map<String, Object> writeTransitions(List<Transition> transitions) {
    // A view, since the rows of a cover may fill much of the heap.
    List<Object> rows =
        new AbstractList<>() {
          @Override
          public Object get(int index) {
            Transition step = transitions.get(index);
            return row(Transition.join(step.point(), step.next()));
          }

          @Override
          public int size() {
            return transitions.size();
          }
        };
    return object("columns", columns, "rows", rows);
  }

  List<Transition> transitions(Cursor json) {
    int split = names.size();
    return rows(json, columns)
        .map(
            row ->
                new Transition(
                    Arrays.copyOf(row, split), Arrays.copyOfRange(row, split, row.length)))
        .toList();
  }

  Map<String, Object> writePoints(List<List<Double>> points) {
    return object("columns", names, "rows", points);
  }

  List<List<Double>> points(Cursor json) {
    return rows(json, names).map(Values::row).toList();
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
  Polynomial polynomial(Cursor json, int dimension) {
    json.get("variables").require(Cursor::texts, names.subList(0, dimension));
    List<Double> centre = row(json.get("centre").numbers(dimension));
    List<Double> scale = row(json.get("scale").numbers(dimension));
    Map<List<Integer>, Double> terms = new LinkedHashMap<>();
    int highest = 0;
    for (Cursor term : json.get("terms").list(item -> item)) {
      Cursor exponents = term.get("exponents");
      exponents.numbers(dimension);
      List<Integer> powers = exponents.wholeNumbers(MOST_DEGREE);
      if (terms.put(powers, term.get("coefficient").number()) != null) {
        throw exponents.error("an earlier term has the same exponents");
      }
      highest = Math.max(highest, Arrays.stream(array(powers)).sum());
    }
    int degree = highest;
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

  private static Stream<double[]> rows(Cursor table, List<String> expected) {
    table.get("columns").require(Cursor::texts, expected);
    return table.get("rows").list(row -> row.numbers(expected.size())).stream();
  }
}

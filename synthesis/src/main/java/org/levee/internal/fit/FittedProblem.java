package org.levee.internal.fit;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.expression.Scope;
import org.levee.internal.logs.Arguments;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Structure;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Clock;
import org.levee.spi.Interval;
import org.levee.spi.Settings;

/**
 * States a model as an ordinary problem: the user's, with equations and a tube in place of the log.
 */
final class FittedProblem {
  /**
   * The keys of the method that serve the fit. The noise of a tube needs the cover, which has none
   * of them.
   */
  private static final List<String> FIT_KEYS =
      List.of("bound", "solver", "samples", "validation-samples");

  // An earlier value only repeats one that was in range. Its own range is wider by this share at
  // each end, so that its faces never limit the barrier.
  private static final double EARLIER_ROOM = 0.5;
  // An input at rest may be off by this share of its range, as a controller's reply to noise is.
  private static final double RESTING_ROOM = 0.05;
  private static final int PERIOD_DIGITS = 12;

  private final TubeModel model;
  private final Structure structure;
  private final Optional<Clock> clock;
  private final Problem problem;
  private final Settings source;
  private final Arguments arguments;
  private final int logged;
  private final List<String> names = new ArrayList<>();

  FittedProblem(TubeModel model, Structure structure, Optional<Clock> clock) {
    this.model = model;
    this.structure = structure;
    this.clock = clock;
    problem = model.problem();
    source = problem.source();
    arguments = model.arguments();
    logged = problem.states().size();
    Scope scope = Scope.named(problem.names(), source.get("system"));
    for (Arguments.Argument argument : arguments.all()) {
      String name =
          problem.names().get(argument.variable())
              + (argument.lag() == 0
                  ? ""
                  : argument.lag() == 1 ? "_prev" : "_prev" + argument.lag());
      while (argument.lag() > 0 && (scope.defines(name) || names.contains(name))) {
        name += "_";
      }
      names.add(name);
    }
  }

  Problem problem(double epsilon) {
    Map<String, Object> root = new LinkedHashMap<>();
    source.find("name").ifPresent(name -> root.put("name", name));
    root.put("states", states());
    if (!problem.inputs().isEmpty()) {
      root.put("inputs", inputs());
    }
    copy(source, root, "input-constraints", "disturbances");
    root.put("system", system(epsilon));
    copy(source, root, "controller");
    root.put("property", property());
    Map<String, Object> method =
        new LinkedHashMap<>(source.find("method").map(Settings::entries).orElse(Map.of()));
    method.keySet().removeAll(FIT_KEYS);

    if (!method.isEmpty()) {
      root.put("method", method);
    }
    return Problem.read(Settings.of("", root));
  }

  private Map<String, Object> states() {
    Map<String, Object> states = new LinkedHashMap<>(source.get("states").entries());
    Box ranges = arguments.box();
    added()
        .forEach(
            axis ->
                states.put(
                    names.get(axis),
                    pair(
                        TubeModel.outward(
                            ranges
                                .side(axis)
                                .plus(
                                    Interval.symmetric(
                                        EARLIER_ROOM * ranges.side(axis).width()))))));
    return states;
  }

  /** A given controller is clipped to the ranges, so narrowing them would change it. */
  private Map<String, Object> inputs() {
    Map<String, Object> inputs = new LinkedHashMap<>(source.get("inputs").entries());
    for (int j = 0; problem.seeksController() && j < problem.inputs().size(); j++) {
      Interval trusted = model.trusted().side(logged + j);
      if (!trusted.equals(problem.inputBox().side(j))) {
        inputs.put(problem.inputs().get(j).name(), pair(trusted));
      }
    }
    return inputs;
  }

  private Map<String, Object> system(double epsilon) {
    Map<String, Object> system = new LinkedHashMap<>();
    copy(source.get("system"), system, "constants", "definitions");
    Map<String, Object> equations = new LinkedHashMap<>();
    Map<String, Object> noise = new LinkedHashMap<>();
    Map<String, Object> errors = new LinkedHashMap<>();
    for (int axis = 0; axis < arguments.states(); axis++) {
      equations.put(
          names.get(axis), axis < logged ? formula(axis) : names.get(arguments.source(axis)));
      if (axis < logged) {
        noise.put(names.get(axis), number(model.widths().get(axis)));
      }
      if (!arguments.isDriving(axis)) {
        errors.put(
            names.get(axis),
            number(problem.system().sensorError().get(arguments.all().get(axis).variable())));
      }
    }
    system.put("equations", equations);
    system.put("noise", noise);
    if (problem.system().hasSensorError()) {
      system.put("sensor-error", errors);
    }
    system.put("fitted", record(epsilon));
    return system;
  }

  private Map<String, Object> record(double epsilon) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("stride", structure.stride());
    clock.ifPresent(
        known ->
            record.put(
                "period", Figures.rounded(known.period() * structure.stride(), PERIOD_DIGITS)));
    clock
        .map(Clock::unit)
        .filter(unit -> !unit.isEmpty())
        .ifPresent(unit -> record.put("unit", unit));
    record.put("lags", structure.lags());
    record.put("degree", structure.degree());
    Map<String, Object> earlier = new LinkedHashMap<>();
    added().forEach(axis -> earlier.put(names.get(axis), names.get(arguments.source(axis))));
    if (!earlier.isEmpty()) {
      record.put("earlier", earlier);
    }
    record.put("epsilon", number(Figures.directed(epsilon, 3, RoundingMode.CEILING)));
    record.put("confidence", number(problem.method().confidence()));
    return record;
  }

  private String formula(int state) {
    Polynomial move = model.moves().get(state);
    StringBuilder text = new StringBuilder(names.get(state));
    for (int term = 0; term < move.monomials().size(); term++) {
      double coefficient = move.coefficient(term);
      if (coefficient != 0) {
        text.append(coefficient < 0 ? " - " : " + ").append(number(Math.abs(coefficient)));
        for (int axis = 0; axis < names.size(); axis++) {
          int power = move.monomials().exponent(term, axis);
          double centre = move.frame().centre().get(axis);
          String factor =
              centre == 0
                  ? names.get(axis)
                  : "("
                      + names.get(axis)
                      + (centre < 0 ? " + " : " - ")
                      + number(Math.abs(centre))
                      + ")";
          text.append(power == 0 ? "" : "*" + factor + (power == 1 ? "" : "^" + power));
        }
      }
    }
    return text.toString();
  }

  private Map<String, Object> property() {
    Settings own = source.get("property");
    Map<String, Object> property = new LinkedHashMap<>(own.entries());
    if (arguments.states() > logged) {
      property.put("initial", own.get("initial").items().stream().map(this::atRest).toList());
    }
    // The model says nothing of states far from the log, so runs must keep out of them.
    List<Object> unlogged = new ArrayList<>();
    for (int i = 0; model.trustsStart() && i < logged; i++) {
      Interval range = problem.stateBox().side(i);
      Interval trusted = model.trusted().side(i);
      if (trusted.lower() > range.lower()) {
        unlogged.add(Map.of(names.get(i), pair(new Interval(range.lower(), trusted.lower()))));
      }
      if (trusted.upper() < range.upper()) {
        unlogged.add(Map.of(names.get(i), pair(new Interval(trusted.upper(), range.upper()))));
      }
    }
    if (!unlogged.isEmpty()) {
      unlogged.addAll(0, own.find("unsafe").map(Settings::items).orElse(List.of()));
      property.put("unsafe", unlogged);
    }
    return property;
  }

  /** Returns an initial region in which the plant has been still, as far as the tube can tell. */
  private Map<String, Object> atRest(Settings region) {
    Map<String, Object> rest = new LinkedHashMap<>(region.entries());
    List<Object> where =
        new ArrayList<>(region.find("where").map(Settings::items).orElse(List.of()));
    rest.remove("where");
    Box resting = new Headroom(model).restingInputs();
    added()
        .forEach(
            axis -> {
              int variable = arguments.all().get(axis).variable();
              if (variable < logged) {
                String width = number(model.widths().get(variable));
                where.add(
                    "-"
                        + width
                        + " <= "
                        + names.get(arguments.source(axis))
                        + " - "
                        + names.get(axis)
                        + " <= "
                        + width);
              } else {
                Interval range = model.trusted().side(variable);
                Interval near =
                    TubeModel.outward(
                        resting
                            .side(variable - logged)
                            .plus(Interval.symmetric(RESTING_ROOM * range.width())));
                rest.put(names.get(axis), pair(near.intersect(range)));
              }
            });
    if (!where.isEmpty()) {
      rest.put("where", where);
    }
    return rest;
  }

  private IntStream added() {
    return IntStream.range(logged, arguments.states());
  }

  private static void copy(Settings from, Map<String, Object> to, String... keys) {
    Arrays.stream(keys).forEach(key -> from.find(key).ifPresent(value -> to.put(key, value)));
  }

  private static List<String> pair(Interval range) {
    return List.of(number(range.lower()), number(range.upper()));
  }

  private static String number(double value) {
    return Figures.rounded(value, 17);
  }
}

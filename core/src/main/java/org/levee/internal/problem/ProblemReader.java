package org.levee.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.Scope;
import org.levee.internal.text.Spelling;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;
import org.levee.spi.Property;
import org.levee.spi.Region;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/** Turns the tree of a problem file into a {@link Problem}, checking each value by itself. */
final class ProblemReader {
  private static final int MOST_STATES = 12;
  private static final int MOST_INPUTS = 12;
  private static final int MOST_ITEMS = 200;
  private static final double LARGEST = 1e100;

  private final Settings source;
  private final List<Variable> states;
  private final List<Variable> inputs;
  private final List<Variable> disturbances;
  private final List<String> stateNames;
  private final Map<String, Double> constants;

  private final Extensions extensions;

  ProblemReader(Settings source, Extensions extensions) {
    source.allowOnly(
        List.of(
            "name",
            "states",
            "inputs",
            "input-constraints",
            "disturbances",
            "system",
            "controller",
            "property",
            "method"));
    this.extensions = extensions;
    states = variables(source.get("states"), MOST_STATES);
    inputs =
        source.find("inputs").map(section -> variables(section, MOST_INPUTS)).orElse(List.of());
    disturbances =
        source
            .find("disturbances")
            .map(section -> variables(section, MOST_INPUTS))
            .orElse(List.of());
    stateNames = names(states);
    if (states.isEmpty()) {
      throw source.get("states").error("there is no state", "List each as 'name: [low, high]'.");
    }
    for (Variable input : inputs) {
      if (stateNames.contains(input.name())) {
        throw source
            .get("inputs")
            .get(input.name())
            .error("a state has this name too", "Rename one of them.");
      }
    }
    for (Variable disturbance : disturbances) {
      if (Collections.frequency(names(allVariables()), disturbance.name()) > 1) {
        throw source
            .get("disturbances")
            .get(disturbance.name())
            .error("a state or an input has this name too", "Rename one of them.");
      }
    }
    constants = Scope.of(allVariables(), source.get("system")).constants();
    this.source = PropertyTree.expanded(source, states, extensions);
  }

  Problem read() {
    Settings section = source.get("property");
    section.allowOnly(
        List.of(
            "initial", "unsafe", "horizon", "on-exit", "between-samples", "plugin", "parameters"));
    List<Settings> initial = items(section.get("initial"));
    List<Settings> unsafe = section.find("unsafe").map(ProblemReader::items).orElse(List.of());
    if (initial.isEmpty()) {
      throw section.get("initial").error("the initial set is empty", "Give at least one region.");
    }
    initial.forEach(this::requireInsideStateBox);
    Property property =
        new Property(
            initial.stream().map(this::region).toList(),
            unsafe.stream().map(this::region).toList(),
            section.find("horizon").map(ProblemReader::horizon).orElse(new Horizon.Infinite()),
            section.find("on-exit").map(ProblemReader::onExit).orElse(Property.OnExit.UNSAFE));
    boolean betweenSamples = section.find("between-samples").map(Settings::flag).orElse(false);
    if (betweenSamples && source.get("system").find("derivatives").isEmpty()) {
      throw section
          .get("between-samples")
          .error(
              "only 'derivatives' say what happens between two samples",
              "Give the system as derivatives, or remove this and widen the unsafe set by what one step can move.");
    }
    return new Problem(
        source,
        source.find("name").map(Settings::text).orElse("problem"),
        states,
        inputs,
        disturbances,
        inputConstraints(),
        new SystemReader(
                stateNames,
                names(allVariables()),
                Scope.of(allVariables(), source.get("system")),
                extensions)
            .read(source.get("system"), betweenSamples),
        source.find("controller").map(this::controller).orElse(List.of()),
        property,
        betweenSamples,
        initial.stream().map(this::stateSet).toList(),
        unsafe.stream().map(this::stateSet).toList(),
        Method.read(source.find("method").orElse(Settings.of("method", Map.of()))));
  }

  /** Reads {@code [low, high]}. */
  static Interval interval(Settings pair) {
    if (!pair.isList() || pair.items().size() != 2) {
      throw pair.error(
          "expected [low, high] but found "
              + (pair.isList() ? "a list of " + pair.items().size() : pair),
          "Write two numbers, with '.' as the decimal mark.");
    }
    Settings low = pair.items().get(0);
    Settings high = pair.items().get(1);
    if (end(low) > end(high)) {
      throw pair.error(
          "the interval [" + low.text() + ", " + high.text() + "] is reversed",
          "Write the lower end first: [" + high.text() + ", " + low.text() + "].");
    }
    return new Interval(end(low), end(high));
  }

  private static double end(Settings end) {
    if (Math.abs(end.number()) > LARGEST) {
      throw end.error(end + " is too large", "Keep the ends of intervals within ±1e100.");
    }
    return end.number();
  }

  private static List<Variable> variables(Settings section, int most) {
    if (section.entries().size() > most) {
      throw section.error(
          section.entries().size() + " variables are too many",
          "Levee takes at most " + most + ".");
    }
    List<Variable> variables = new ArrayList<>();
    section
        .entries()
        .forEach(
            (name, pair) -> {
              Interval range = interval(pair);
              if (name.isBlank() || name.equals("where")) {
                throw pair.error(
                    Spelling.quote(name) + " cannot name a variable", "Choose another name.");
              }
              if (range.width() <= 1e-9 * range.magnitude() || range.width() < 1 / LARGEST) {
                throw pair.error(
                    "the range " + range + " is too narrow to sample",
                    "Widen it, or make this variable a constant.");
              }
              variables.add(new Variable(name, range));
            });
    return variables;
  }

  private List<InputConstraint> inputConstraints() {
    Scope scope = new Scope(names(inputs), constants);
    List<InputConstraint> constraints = new ArrayList<>();
    for (Settings text :
        source.find("input-constraints").map(ProblemReader::items).orElse(List.of())) {
      if (inputs.isEmpty()) {
        throw text.error("there is no input to constrain", "List the inputs, or remove this.");
      }
      scope
          .inequalities(text)
          .forEach(excess -> constraints.add(InputConstraint.of(excess, inputs.size(), text)));
    }
    return constraints;
  }

  private List<Expression> controller(Settings section) {
    section.allowOnly(names(inputs));
    Scope scope = new Scope(stateNames, constants);
    return inputs.stream().map(input -> scope.formula(section.get(input.name()))).toList();
  }

  private Region region(Settings region) {
    return new Region(box(region), conditions(region).stream().map(Settings::text).toList());
  }

  private StateSet stateSet(Settings region) {
    Scope scope = new Scope(stateNames, constants);
    return new StateSet(
        box(region),
        conditions(region).stream().flatMap(text -> scope.inequalities(text).stream()).toList());
  }

  private Box box(Settings region) {
    region.allowOnly(Stream.concat(stateNames.stream(), Stream.of("where")).toList());
    return Box.of(
        states.size(),
        i ->
            region
                .find(stateNames.get(i))
                .map(ProblemReader::interval)
                .orElse(states.get(i).range()));
  }

  private void requireInsideStateBox(Settings region) {
    Box box = box(region);
    for (int i = 0; i < states.size(); i++) {
      if (!states.get(i).range().contains(box.side(i))) {
        throw region
            .get(stateNames.get(i))
            .error(
                box.side(i) + " reaches outside the state's range " + states.get(i).range(),
                "Shrink the initial set, or widen the range under 'states'.");
      }
    }
  }

  private static List<Settings> conditions(Settings region) {
    return region.find("where").map(ProblemReader::items).orElse(List.of());
  }

  private static List<Settings> items(Settings list) {
    if (list.items().size() > MOST_ITEMS) {
      throw list.error(
          list.items().size() + " items are too many",
          "Levee takes at most " + MOST_ITEMS + " here.");
    }
    return list.items();
  }

  private static Horizon horizon(Settings value) {
    if (value.isNumber()) {
      return new Horizon.Steps((int) value.wholeNumber(1, Integer.MAX_VALUE));
    }
    if (!value.text().equalsIgnoreCase("infinite")) {
      throw value.error("unknown horizon " + value, "Write 'infinite' or a number of steps.");
    }
    return new Horizon.Infinite();
  }

  private static Property.OnExit onExit(Settings value) {
    return switch (value.text()) {
      case "unsafe" -> Property.OnExit.UNSAFE;
      case "ignore" -> Property.OnExit.IGNORE;
      default ->
          throw value.error(
              "unknown choice " + value,
              Spelling.suggest(value.text(), List.of("unsafe", "ignore")));
    };
  }

  private List<Variable> allVariables() {
    return Stream.of(states, inputs, disturbances).flatMap(List::stream).toList();
  }

  private static List<String> names(List<Variable> variables) {
    return variables.stream().map(Variable::name).toList();
  }
}

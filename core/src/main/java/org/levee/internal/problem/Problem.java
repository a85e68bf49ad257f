package org.levee.internal.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.levee.internal.expression.Expression;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.InputException;
import org.levee.spi.Property;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/**
 * A problem, read and checked.
 *
 * @param source the tree that it was read from, which a certificate repeats
 * @param inputConstraints what cuts the input set U from the input box
 * @param controller the user's own, one formula in the states for each input; or none
 * @param initial X₀, inside X
 * @param unsafe Xᵤ, as written: it may reach beyond X
 */
public record Problem(
    Settings source,
    String name,
    List<Variable> states,
    List<Variable> inputs,
    List<InputConstraint> inputConstraints,
    SystemSpec system,
    List<Expression> controller,
    Property property,
    List<StateSet> initial,
    List<StateSet> unsafe,
    Method method) {
  public Problem {
    states = List.copyOf(states);
    inputs = List.copyOf(inputs);
    inputConstraints = List.copyOf(inputConstraints);
    controller = List.copyOf(controller);
    initial = List.copyOf(initial);
    unsafe = List.copyOf(unsafe);
  }

  /**
   * Reads the tree of a problem file.
   *
   * @throws InputException whose place is a path of keys
   */
  public static Problem read(Settings source) {
    return read(source, Extensions.NONE);
  }

  /** Reads a tree that may use the keys of plugins. */
  public static Problem read(Settings source, Extensions extensions) {
    return new ProblemReader(source, extensions).read();
  }

  /** Returns this problem with its controller left to the search. */
  public Problem withoutController() {
    return new Problem(
        source,
        name,
        states,
        inputs,
        inputConstraints,
        system,
        List.of(),
        property,
        initial,
        unsafe,
        method);
  }

  /** Returns this problem as if its {@code method} had another value for one key. */
  public Problem with(String key, String value) {
    Map<String, String> section = new LinkedHashMap<>();
    source
        .find("method")
        .ifPresent(
            given -> given.entries().forEach((known, entry) -> section.put(known, entry.text())));
    section.put(key, value);
    return new Problem(
        source,
        name,
        states,
        inputs,
        inputConstraints,
        system,
        controller,
        property,
        initial,
        unsafe,
        Method.read(Settings.of("method", section)));
  }

  /** Returns X. */
  public Box stateBox() {
    return new Box(states.stream().map(Variable::range).toList());
  }

  public Box inputBox() {
    return new Box(inputs.stream().map(Variable::range).toList());
  }

  /** Returns X × the input box. */
  public Box domain() {
    return stateBox().times(inputBox());
  }

  /** Returns the names of the states, then of the inputs. */
  public List<String> names() {
    return Stream.concat(states.stream(), inputs.stream()).map(Variable::name).toList();
  }

  /** Returns whether the bound is the cover: by name, or by default for logs and under noise. */
  public boolean usesCover() {
    return method
        .bound()
        .map(Method.COVER::equals)
        .orElse(system.kind().isLog() || system.isNoisy());
  }

  /** Returns whether there are inputs, and no controller for them yet. */
  public boolean seeksController() {
    return !inputs.isEmpty() && controller.isEmpty();
  }

  /** Returns whether the paper's program is solved. With the controller given, it asks the same. */
  public boolean designsOpenLoop() {
    return method.formulation() == Formulation.OPEN_LOOP && controller.isEmpty();
  }

  /** Returns the horizon's steps; the greatest int stands for ever. */
  public int steps() {
    return property.horizon() instanceof Horizon.Steps finite ? finite.count() : Integer.MAX_VALUE;
  }

  public boolean exitIsUnsafe() {
    return property.onExit() == Property.OnExit.UNSAFE;
  }
}

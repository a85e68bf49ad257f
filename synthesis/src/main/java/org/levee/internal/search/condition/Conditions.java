package org.levee.internal.search.condition;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.problem.Problem;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.TestPoint;

/** The one list of all that the search demands of a design. A new kind of claim adds to it. */
public record Conditions(List<Condition> list, WorstStates worst) {
  public static Conditions of(
      StateSampler sampler, StepCondition step, SeparationCondition separation) {
    Problem problem = sampler.template().problem();
    List<Condition> list = new ArrayList<>(List.of(step, separation));
    problem.inputConstraints().stream()
        .filter(constraint -> constraint.span(problem.inputBox()) > 0)
        .forEach(constraint -> list.add(new InputCondition(constraint)));
    if (sampler.template().isForever()) {
      list.add(new MultiplierCondition(sampler));
    }
    return new Conditions(List.copyOf(list), new WorstStates(sampler));
  }

  /** Returns the terms of every condition. */
  public List<Terms> terms(ClosedLoop loop, List<TestPoint> points) {
    return list.stream().map(condition -> condition.terms(loop, points)).toList();
  }

  /** Returns the greatest {@link Condition#findWorst} in a role, or −∞ if none has it. */
  public double findWorst(
      Condition.Role role, ClosedLoop loop, double[] parameters, double margin) {
    return list.stream()
        .filter(condition -> condition.role() == role)
        .mapToDouble(condition -> condition.findWorst(loop, worst, parameters, margin))
        .reduce(Double.NEGATIVE_INFINITY, Math::max);
  }
}

package org.levee.examples;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Hides a problem's equations behind a plugin that counts its calls and declares only slopes. */
final class BlackBox implements SystemFactory, DynamicalSystem {
  private final DynamicalSystem truth;
  private final Sensitivity slopes;
  private final Set<Box> asked = ConcurrentHashMap.newKeySet();

  BlackBox(String text) {
    Problem problem = Bench.problem(text);
    truth = new Bench().open(problem);
    slopes = truth.sensitivity(problem.domain()).orElseThrow();
  }

  static String hide(String text) {
    return Bench.withSystem(text, "{plugin: black-box}");
  }

  DynamicalSystem truth() {
    return truth;
  }

  int calls() {
    return asked.size();
  }

  @Override
  public String name() {
    return "black-box";
  }

  @Override
  public String description() {
    return "Equations that Levee cannot see";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    return this;
  }

  @Override
  public double[] step(double[] state, double[] input) {
    asked.add(Box.point(state).times(Box.point(input)));
    return truth.step(state, input);
  }

  @Override
  public Optional<Sensitivity> sensitivity(Box domain) {
    return Optional.of(slopes);
  }

  @Override
  public boolean isExternal() {
    return true;
  }
}

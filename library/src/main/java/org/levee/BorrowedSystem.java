package org.levee;

import java.util.Optional;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Enclosure;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Offers the caller's system as a plugin, and leaves closing it to the caller. */
record BorrowedSystem(DynamicalSystem system) implements SystemFactory, DynamicalSystem {
  static final String NAME = "java-object";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "The system that a Java program passed in";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    return this;
  }

  @Override
  public double[] step(double[] state, double[] input) {
    return system.step(state, input);
  }

  @Override
  public void step(SampleBlock block) {
    system.step(block);
  }

  @Override
  public Optional<Sensitivity> sensitivity(Box domain) {
    return system.sensitivity(domain);
  }

  @Override
  public Optional<Enclosure> enclosure(Box points) {
    return system.enclosure(points);
  }

  @Override
  public boolean isExternal() {
    return system.isExternal();
  }
}

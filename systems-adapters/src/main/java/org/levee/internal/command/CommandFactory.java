package org.levee.internal.command;

import org.levee.spi.DynamicalSystem;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** Reads {@code system.command}. No process starts before the first question. */
public final class CommandFactory implements SystemFactory {
  @Override
  public String name() {
    return "command";
  }

  @Override
  public String description() {
    return "Any program that reads a state and an input, and prints the next state";
  }

  @Override
  public DynamicalSystem create(SystemRequest request) {
    return new CommandSystem(CommandSpec.of(request), Runtime.getRuntime().maxMemory() / 16);
  }
}

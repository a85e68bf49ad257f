package org.levee.internal.problem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;

/**
 * The {@code system} section.
 *
 * @param kind which of the five forms it has
 * @param factory the name of the {@link SystemFactory} that builds it
 * @param parameters what that factory reads: a plugin's {@code parameters}, or else the section
 * @param sensitivity the bounds that the user declares
 * @param noise for each state, how far a logged or real next state may be from f
 * @param uniformRows the user's word that logged rows are independent and uniform
 */
public record SystemSpec(
    Kind kind,
    String factory,
    Settings parameters,
    Optional<Sensitivity> sensitivity,
    List<Double> noise,
    boolean uniformRows) {
  public SystemSpec {
    noise = List.copyOf(noise);
  }

  /** The forms of the section. */
  public enum Kind {
    EQUATIONS,
    DERIVATIVES,
    PLUGIN,
    COMMAND,
    DATA;

    /** Returns the key that selects this form. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether the section itself defines f, so that using it runs nothing foreign. */
    public boolean isSymbolic() {
      return this == EQUATIONS || this == DERIVATIVES;
    }

    List<String> ownKeys() {
      return switch (this) {
        case EQUATIONS -> List.of();
        case DERIVATIVES -> List.of("period", "substeps");
        case PLUGIN -> List.of("parameters");
        case COMMAND -> List.of("workers", "timeout", "journal", "probe-determinism");
        case DATA -> List.of("columns", "sampling");
      };
    }
  }

  public boolean isNoisy() {
    return noise.stream().anyMatch(width -> width > 0);
  }
}

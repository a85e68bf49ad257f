package org.levee.internal.data;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/** Checks that all logs of a problem measure each variable, and count their steps, alike. */
final class SharedColumns {
  private record Unit(String symbol, String place) {}

  private record Increment(long size, String place) {}

  private final Map<Integer, Unit> units = new HashMap<>();
  private @Nullable Increment increment;

  /** Levee converts no units. A next state that the problem names is the user's own choice. */
  void requireSameUnits(LogHead head) {
    Headings headings = head.headings();
    for (int column = 0; column < headings.run(); column++) {
      int cell = head.header().cell(column);
      String heading = cell < 0 ? "" : head.header().cells().get(cell);
      String symbol = StepHeading.of(heading).unit();
      if (symbol.isEmpty()
          || (column >= headings.dimension() && headings.wanted(column).isGivenAs(heading))) {
        continue;
      }
      int variable = column < headings.dimension() ? column : column - headings.dimension();
      Unit unit = new Unit(symbol, head.place(head.header().line(), cell));
      Unit first = units.computeIfAbsent(variable, unused -> unit);
      if (!first.symbol.equals(symbol)) {
        throw new InputException(
            unit.place,
            "the unit is %s, but %s at %s"
                .formatted(Spelling.quote(symbol), Spelling.quote(first.symbol), first.place),
            "Give each variable one unit, and spell it in one way.");
      }
    }
  }

  /** With no clock, only the counters show that logs have different periods. */
  void requireSameIncrement(LogHead head, StepCounter counter) {
    Increment own =
        new Increment(counter.increment(), head.place(head.header().line() + 1, counter.cell()));
    if (increment == null) {
      increment = own;
    } else if (increment.size != own.size) {
      throw new InputException(
          own.place,
          "the step counter advances by %s a row, but by %s at %s"
              .formatted(own.size, increment.size, increment.place),
          "List only logs of one period.");
    }
  }
}

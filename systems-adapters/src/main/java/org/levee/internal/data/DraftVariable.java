package org.levee.internal.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.levee.internal.expression.Scope;
import org.levee.spi.Interval;
import org.levee.spi.Variable;

/**
 * A state or an input of a first problem.
 *
 * @param next the column of its next value
 */
record DraftVariable(String name, ColumnGuess guess, Optional<ColumnSummary> next) {
  private static final Pattern NO_NAME_CHARACTERS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]++");
  // Words of a problem file, keys of 'columns', and words that YAML may read as other than text.
  private static final List<String> RESERVED =
      List.of("where", "pi", "time", "time_next", "run", "step", "done", "null", "true", "false");
  // A name must stand in formulas and in exported code.
  private static final int LONGEST_NAME = 40;
  // The initial set reaches this share of the range to each side of the middle.
  private static final BigDecimal INITIAL_REACH = new BigDecimal("0.1");

  /** Names a column by its heading, or else by its role and number, unlike any taken name. */
  static DraftVariable of(
      ColumnGuess guess, Optional<ColumnSummary> next, Collection<String> taken) {
    ColumnSummary column = guess.column();
    String heading = column.heading();
    String name = heading;
    if (!Scope.isName(heading)) {
      String bare =
          next.isPresent() ? StepHeading.of(heading).name() : UnitHeading.of(heading).name();
      name = NO_NAME_CHARACTERS.matcher(bare).replaceAll("_").replaceAll("^_|_$", "");
    }
    if (!Scope.isName(name)
        || name.length() > LONGEST_NAME
        || RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
      name = guess.role().name().toLowerCase(Locale.ROOT) + (column.cell() + 1);
    }
    while (taken.contains(name)) {
      name += "_" + (column.cell() + 1);
    }
    return new DraftVariable(name, guess, next);
  }

  /** Returns the range of the data, rounded outward to a tenth or a hundredth of its width. */
  List<BigDecimal> range() {
    return List.of(
        lowest().setScale(scale(), RoundingMode.FLOOR),
        highest().setScale(scale(), RoundingMode.CEILING));
  }

  List<BigDecimal> initial() {
    BigDecimal low = range().get(0);
    BigDecimal high = range().get(1);
    BigDecimal middle =
        low.add(high).divide(BigDecimal.valueOf(2), scale(), RoundingMode.HALF_EVEN);
    BigDecimal reach =
        high.subtract(low).multiply(INITIAL_REACH).setScale(scale(), RoundingMode.HALF_UP);
    return List.of(middle.subtract(reach), middle.add(reach));
  }

  Variable variable() {
    return new Variable(
        name, new Interval(range().get(0).doubleValue(), range().get(1).doubleValue()));
  }

  /** Returns the decimal place of the second digit of the width. */
  private int scale() {
    BigDecimal width = highest().subtract(lowest());
    return width.scale() - width.precision() + 2;
  }

  private BigDecimal lowest() {
    ColumnSummary column = guess.column();
    return BigDecimal.valueOf(Math.min(column.lowest(), next.orElse(column).lowest()));
  }

  private BigDecimal highest() {
    ColumnSummary column = guess.column();
    return BigDecimal.valueOf(Math.max(column.highest(), next.orElse(column).highest()));
  }
}

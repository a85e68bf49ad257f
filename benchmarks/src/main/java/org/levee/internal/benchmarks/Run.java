package org.levee.internal.benchmarks;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one process ended.
 *
 * @param exit its exit code, or −1 if it did not start or was stopped
 * @param peakBytes its most resident memory, or 0 if that is not known
 */
record Run(int exit, double seconds, long peakBytes, String output, String errors) {
  static Run notStarted(String reason) {
    return new Run(-1, 0, 0, "", reason);
  }

  boolean succeeded() {
    return exit == 0;
  }

  /** Returns the time, or NaN after a failure, so that no ratio is made from it. */
  double score() {
    return succeeded() ? seconds : Double.NaN;
  }

  /** Returns the first plain value under a key of the JSON that was printed. */
  Optional<String> field(String key) {
    Matcher found = Pattern.compile("\"" + key + "\"\\s*:\\s*\"?([^\",}\\s]+)").matcher(output);
    return found.find() ? Optional.of(found.group(1)) : Optional.empty();
  }

  double number(String key) {
    return field(key).map(Double::parseDouble).orElse(Double.NaN);
  }

  /** Returns the time, or what went wrong. */
  String time() {
    String time = Table.figure(seconds) + " s";
    if (succeeded()) {
      return time;
    }
    String reason =
        field("verdict")
            .or(() -> errors.strip().lines().reduce((first, second) -> second))
            .orElse("exit " + exit);
    return "failed after " + time + ": " + reason;
  }

  String memory() {
    return peakBytes == 0 ? "" : Table.figure(peakBytes / 1e6) + " MB";
  }
}

package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;
import org.levee.internal.files.OutputFile;
import org.levee.internal.sampling.Progress;
import org.levee.internal.summary.Page;
import org.levee.spi.InputException;

/** Standard output, for results, and standard error, for everything else. */
final class Terminal {
  private final OutputStream results;
  private final PrintStream errors;
  private final Optional<ProgressLine> progress;
  private Optional<ProgressLog> log = Optional.empty();

  /** Draws progress on one line if standard error is interactive, and else writes whole lines. */
  Terminal(OutputStream results, PrintStream errors, boolean interactive) {
    this.results = results;
    this.errors = errors;
    progress =
        interactive ? Optional.of(new ProgressLine(errors, System::nanoTime)) : Optional.empty();
  }

  /** Returns the listener for a command's work, which lasts until something is printed. */
  synchronized Progress progress() {
    if (progress.isPresent()) {
      return progress.get();
    }
    if (log.isEmpty()) {
      log = Optional.of(new ProgressLog(errors, System::nanoTime));
      log.get().startReminding();
    }
    return log.get();
  }

  void print(String text) {
    print(out -> out.write(text));
  }

  void print(OutputFile.Content content) {
    endLog();
    progress.ifPresent(ProgressLine::erase);
    try {
      Writer out = new BufferedWriter(new OutputStreamWriter(results, UTF_8));
      content.writeTo(out);
      out.flush();
    } catch (IOException failure) {
      // A reader such as 'head' may stop early; that is no fault.
      if (!String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw new InputException(
            "standard output",
            "it cannot be written: " + failure.getMessage(),
            "Send it to a place that has room.");
      }
    }
  }

  /** Says something to the user that is no part of the result. */
  void tell(String message) {
    progress.ifPresent(ProgressLine::erase);
    errors.println(Page.printable(message));
  }

  /** Leaves no line of progress behind. */
  void close() {
    progress.ifPresent(ProgressLine::close);
    endLog();
  }

  private synchronized void endLog() {
    log.ifPresent(ProgressLog::close);
  }

  void trace(Throwable failure) {
    failure.printStackTrace(errors);
  }
}

package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length == 1 && arguments[0].equals("--version")) {
      System.out.println(Resources.version());
      return;
    }
    // Reflection starts sooner than generated classes.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    List<String> words = List.of(arguments);
    boolean logs = words.contains("--verbose") || words.contains("-v") || words.contains("--debug");
    if (logs) {
      // The logger reads its level once, when it is first used.
      System.setProperty(
          "org.slf4j.simpleLogger.defaultLogLevel", words.contains("--debug") ? "debug" : "info");
    }
    PrintStream errors = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.setErr(errors);
    // Whatever a plugin or a library prints must not mix with the result.
    System.setOut(errors);
    Terminal terminal =
        new Terminal(new FileOutputStream(FileDescriptor.out), errors, !logs && isTerminal());
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::close));
    Optional<Path> home = Optional.ofNullable(System.getProperty("levee.home")).map(Path::of);
    System.exit(new Application(terminal, home).run(arguments));
  }

  /** The Unix launcher knows whether standard error is a terminal; Java can only guess. */
  private static boolean isTerminal() {
    String known = System.getProperty("levee.terminal");
    if (known != null) {
      return Boolean.parseBoolean(known);
    }
    // On Java 22 to 24 there is a console even when the output is redirected.
    int version = Runtime.version().feature();
    return (version < 22 || version > 24) && Optional.ofNullable(System.console()).isPresent();
  }
}

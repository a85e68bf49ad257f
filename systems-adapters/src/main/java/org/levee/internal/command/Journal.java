package org.levee.internal.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.levee.internal.text.Spelling;
import org.levee.spi.BackendException;
import org.levee.spi.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The answers of earlier runs, in a file that is only appended to. Format 1 is ASCII:
 *
 * <pre>
 * levee-journal 1
 * command "python3" "plant.py"
 * states "angle" "rate"
 * inputs "torque"
 * 0.1 0.0 2.0 -&gt; 0.1 0.149
 * </pre>
 *
 * A line counts once its line feed is written, so a kill costs at most the last one.
 */
final class Journal implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final String MAGIC = "levee-journal ";
  private static final String ARROW = " -> ";
  private static final int LONGEST_LINE = 1 << 20;

  private final Path path;
  private final CommandSpec spec;
  // One descriptor serves for everything, because closing another would release the lock.
  private final RandomAccessFile file;
  private long inherited;

  private Journal(Path path, CommandSpec spec, RandomAccessFile file) {
    this.path = path;
    this.spec = spec;
    this.file = file;
  }

  /** Opens or starts a journal, and puts its answers into a table. */
  static Journal open(Path path, CommandSpec spec, AnswerTable table) {
    try {
      Journal journal = new Journal(path, spec, new RandomAccessFile(path.toFile(), "rw"));
      try {
        journal.lock();
        journal.load(table);
        return journal;
      } catch (IOException | RuntimeException failure) {
        journal.file.close();
        throw failure;
      }
    } catch (IOException failure) {
      throw new InputException(
          "system.journal",
          "the journal cannot be opened: " + failure.getMessage(),
          "Name a file that you may write, in a folder that exists.");
    }
  }

  void append(double[] point, double[] answer) {
    try {
      write(Protocol.format(point) + ARROW + Protocol.format(answer) + "\n");
    } catch (IOException failure) {
      throw notWritten(failure);
    }
  }

  /** Takes back this run's answers, for when they may belong to other points. */
  void retract() {
    try {
      file.setLength(inherited);
    } catch (IOException failure) {
      throw notWritten(failure);
    }
  }

  @Override
  public void close() {
    try (file) {
      file.getFD().sync();
    } catch (IOException failure) {
      throw notWritten(failure);
    }
  }

  private void lock() throws IOException {
    try {
      if (file.getChannel().tryLock() == null) {
        throw inUse();
      }
    } catch (OverlappingFileLockException heldInThisProcess) {
      throw inUse();
    }
  }

  private void load(AnswerTable table) throws IOException {
    InputStream stream = new BufferedInputStream(Channels.newInputStream(file.getChannel()));
    List<String> header = header();
    long number = 0;
    String line = nextLine(stream);
    for (; line.endsWith("\n"); line = nextLine(stream)) {
      if (number < header.size()) {
        requireHeader(line.strip(), header.get((int) number), number + 1);
      } else if (!line.isBlank()) {
        remember(line, number + 1, table);
      }
      inherited += line.length();
      number++;
    }
    if (number < header.size() && !header.get((int) number).startsWith(line)) {
      requireHeader(line, header.get((int) number), number + 1);
    }
    if (line.length() >= LONGEST_LINE) {
      throw damaged(line, number + 1);
    }
    warnOfNewerFiles(table.size());
    if (!line.isEmpty()) {
      file.setLength(inherited);
    }
    file.seek(inherited);
    for (; number < header.size(); number++) {
      write(header.get((int) number) + "\n");
    }
    inherited = file.length();
  }

  private void requireHeader(String found, String expected, long number) {
    if (found.equals(expected)) {
      return;
    }
    String elsewhere = "Give another name in system.journal";
    if (number > 1) {
      throw new InputException(
          place(number),
          "this journal is for " + Spelling.quote(found) + ", not " + Spelling.quote(expected),
          elsewhere + ", or delete the file to start afresh.");
    }
    throw found.startsWith(MAGIC)
        ? new InputException(
            place(number),
            "the format " + Spelling.quote(found) + " is newer than this Levee",
            elsewhere + ", or upgrade Levee.")
        : new InputException(path.toString(), "this file is not a journal", elsewhere + ".");
  }

  private void remember(String line, long number, AnswerTable table) {
    int arrow = line.indexOf(ARROW);
    if (arrow < 0) {
      throw damaged(line, number);
    }
    double[] point =
        Protocol.parse(line.substring(0, arrow), spec.dimension())
            .orElseThrow(() -> damaged(line, number));
    double[] answer =
        Protocol.parse(line.substring(arrow + ARROW.length()), spec.states().size())
            .orElseThrow(() -> damaged(line, number));
    table.setAnswer(table.rowOf(point), answer);
  }

  /** A file in the command may be the simulator's source, but also its output: only warn. */
  private void warnOfNewerFiles(long answers) throws IOException {
    for (String word : spec.words()) {
      Optional<Path> source = spec.file(word);
      if (answers > 0
          && source.isPresent()
          && Files.getLastModifiedTime(source.get()).compareTo(Files.getLastModifiedTime(path))
              > 0) {
        LOG.warn(
            "{} has changed since {} was written. If the model changed, delete the journal.",
            word,
            path.getFileName());
      }
    }
  }

  private List<String> header() {
    return List.of(
        MAGIC + 1,
        "command" + quoted(spec.words()),
        "states" + quoted(spec.states()),
        "inputs" + quoted(spec.inputs()));
  }

  private static String quoted(List<String> words) {
    StringBuilder text = new StringBuilder();
    for (String word : words) {
      text.append(" \"");
      for (int i = 0; i < word.length(); i++) {
        char c = word.charAt(i);
        boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
        text.append(plain ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04x", (int) c));
      }
      text.append('"');
    }
    return text.toString();
  }

  /** Returns a line with its line feed, or what is left before the end. */
  private static String nextLine(InputStream stream) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = stream.read(); c >= 0; c = stream.read()) {
      line.append((char) c);
      if (c == '\n' || line.length() == LONGEST_LINE) {
        break;
      }
    }
    return line.toString();
  }

  private void write(String text) throws IOException {
    file.write(text.getBytes(ISO_8859_1));
  }

  private String place(long line) {
    return path + ", line " + line;
  }

  private InputException damaged(String line, long number) {
    return new InputException(
        place(number),
        Spelling.quote(line.strip()) + " is not a point with its answer",
        "Delete that line; the point will be asked again.");
  }

  private InputException inUse() {
    return new InputException(
        path.toString(),
        "another run is using this journal",
        "Wait for it to end, or give another name in system.journal.");
  }

  private BackendException notWritten(IOException failure) {
    return new BackendException(
        "The journal "
            + path
            + " cannot be written ("
            + failure.getMessage()
            + "). Its earlier answers are intact.",
        failure);
  }
}

package org.levee.internal.data;

import java.nio.file.Path;
import org.levee.spi.InputException;

/** A log's rows of cells, as a CSV file has them, in whatever format they are stored. */
interface TableFile extends AutoCloseable {
  /** Stands for any run of spaces. */
  char SPACES = ' ';

  /** Hears the cells, without their quotes and padding, and the end of each row. */
  interface Listener {
    void cell(long line, String text);

    void endRow(long line);
  }

  /** Splits the first rows on trial: a fault, as where they are cut off, only ends the trial. */
  void preview(char separator, Listener listener);

  /** Splits the whole file, once. */
  void read(char separator, Listener listener);

  /** Returns the words that stand between the file's name and a row's number, such as "line". */
  String rowWords();

  /** Names a cell, whose column is counted from 0. */
  String place(long line, long column);

  /** Names a row. The names of arrays stand on row 0, which is no place in the file. */
  default String place(long line) {
    return line > 0 ? path() + ", " + rowWords() + " " + line : path().toString();
  }

  /** Returns an error at a line, for the caller to throw. */
  default InputException error(long line, String fault, String remedy) {
    return new InputException(place(line), fault, remedy);
  }

  Path path();

  @Override
  void close();
}

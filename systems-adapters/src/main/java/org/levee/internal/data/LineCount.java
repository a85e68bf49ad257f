package org.levee.internal.data;

/** Counts the lines of one kind, and keeps the first. */
final class LineCount {
  private long count;
  private long firstLine;

  void add(long line) {
    if (count++ == 0) {
      firstLine = line;
    }
  }

  long count() {
    return count;
  }

  long firstLine() {
    return firstLine;
  }
}

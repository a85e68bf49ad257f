package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.levee.internal.numbers.PagedArray;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** The usable transitions of some logs, with a count of what was left out. */
final class Recording implements RecordedSystem {
  private final List<Variable> variables;
  private final Box domain;
  // A row is x, u and x⁺, and then its line in its source.
  private final int width;
  private final PagedArray rows;
  private final TreeMap<Long, String> sources = new TreeMap<>();
  private long size;
  private long outside;
  private long loneSteps;
  private String source = "";
  private String firstOutside = "";

  /** Rows past so many bytes go to disk. */
  Recording(SystemRequest request, long heapBytes) {
    variables = Stream.concat(request.states().stream(), request.inputs().stream()).toList();
    domain = request.domain();
    width = variables.size() + request.states().size() + 1;
    rows = new PagedArray(heapBytes);
  }

  /** Names the source of the next rows, up to their number: {@code log.csv, line}. */
  void beginSource(String name) {
    source = name;
    sources.put(size, name);
  }

  /** Keeps x, u and x⁺, or counts them if (x, u) is outside the domain. */
  void add(double[] transition, long line) {
    if (!domain.contains(transition)) {
      if (outside++ == 0) {
        firstOutside = source + " " + line + " has " + excess(transition);
      }
      return;
    }
    for (int column = 0; column < transition.length; column++) {
      rows.setDouble(size * width + column, transition[column]);
    }
    rows.set(size * width + width - 1, line);
    size++;
  }

  /** Counts a run of one time step, which gives no transition. */
  void addLoneStep() {
    loneSteps++;
  }

  void requireTransitions(Settings data) {
    if (size > 0) {
      return;
    }
    if (outside > 0) {
      throw data.error(
          "no row lies within the ranges of the states and inputs: " + firstOutside,
          "Check the units and the columns of the log, or widen the ranges.");
    }
    throw data.error(
        loneSteps > 0 ? "no run has two time steps" : "there are no rows of data",
        "Give one transition a row, or the time steps of each run on consecutive rows.");
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long first, SampleBlock block) {
    Objects.checkFromIndexSize(first, block.size(), size);
    for (int sample = 0; sample < block.size(); sample++) {
      long word = (first + sample) * width;
      for (double[] column : block.states()) {
        column[sample] = rows.getDouble(word++);
      }
      for (double[] column : block.inputs()) {
        column[sample] = rows.getDouble(word++);
      }
      for (double[] column : block.next()) {
        column[sample] = rows.getDouble(word++);
      }
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (outside > 0) {
      notes.add(
          "Not used: "
              + Figures.count(outside)
              + " of "
              + Figures.count(outside + size)
              + " logged transitions, which start outside the ranges of the states and inputs.");
    }
    if (loneSteps > 0) {
      notes.add("Not used: " + Figures.count(loneSteps) + " run(s) of a single time step.");
    }
    return List.copyOf(notes);
  }

  @Override
  public String origin(long index) {
    Objects.checkIndex(index, size);
    return sources.floorEntry(index).getValue() + " " + rows.get(index * width + width - 1);
  }

  @Override
  public void close() {
    rows.close();
  }

  private String excess(double[] point) {
    int axis = 0;
    while (domain.side(axis).contains(point[axis])) {
      axis++;
    }
    return variables.get(axis).name() + " = " + point[axis] + ", outside " + domain.side(axis);
  }
}

package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.List;

/** The running processes of a simulator. They remember nothing, and serve one thread at a time. */
public interface Respondent {
  /** Hears each answer as it comes, on the thread that asked. */
  interface Listener {
    void answered(int question, double[] answer);
  }

  /** Starts respondents, in this process or in another. */
  interface Source extends Serializable {
    /** {@code distrust} runs when answers already given may belong to other questions. */
    Respondent start(Runnable distrust);
  }

  /** Asks each point (x, u) once. After an exception the respondent can only be stopped. */
  void ask(List<double[]> points, Listener listener) throws InterruptedException;

  /** Lets the processes end by themselves, and checks that they had no answers to spare. */
  void finish() throws InterruptedException;

  /** Ends the processes. */
  void stop();
}

package org.levee.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.levee.internal.data.ColumnGuess.Role;
import org.levee.internal.data.TimeHeading.Likelihood;

/** Guesses the role of each column, from its heading and its movement, surest evidence first. */
final class ColumnGuesses {
  private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}++|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern SURE_INPUT_WORD = Pattern.compile("u|cmd|command|actions?");
  private static final Pattern INPUT_WORD =
      Pattern.compile(
          "u|mv|act|(action|input|command|control)s?|cmd|ctrl|torque|force|thrust|heater|pump"
              + "|valve|power|pwm|duty|throttle|brake|steer(ing)?");
  private static final Pattern STATE_WORD =
      Pattern.compile(
          "[xy]|pv|obs|(observation|state|output)s?|meas(ured)?|angle|theta|omega|rate|pos(ition)?"
              + "|vel(ocity)?|speed|temp(erature)?|level|height|pressure");
  private static final Pattern PRIME = Pattern.compile("['′’]|prime");
  private static final Pattern SCORE_WORD = Pattern.compile("(reward|return|cost)s?|rew|loss");
  // A measured signal that is coarsely rounded also stands still, but it moves by small steps.
  private static final double LEAST_HELD_SHARE = 0.5;
  private static final double LEAST_HELD_JUMP = 0.1;
  // A problem takes no more of either kind.
  private static final int MOST_OF_A_KIND = 12;
  // A problem takes no range narrower than a tenth of this share of its ends, nor larger numbers.
  private static final double NARROWEST = 1e-8;
  private static final double LARGEST = 1e99;

  private final List<ColumnSummary> columns;
  private final boolean headed;
  private final Map<Integer, ColumnGuess> guesses = new TreeMap<>();

  private ColumnGuesses(List<ColumnSummary> columns, boolean headed) {
    this.columns = columns;
    this.headed = headed;
  }

  /** Returns a guess for each column, in their order. */
  static List<ColumnGuess> of(List<ColumnSummary> columns, boolean headed) {
    ColumnGuesses all = new ColumnGuesses(columns, headed);
    all.assignAll(ColumnSummary::isEmpty, Role.LEFT_OUT, "it is empty");
    all.findRunMarks();
    all.findClock();
    all.leaveOutUnusable();
    all.pairNextStates();
    all.findInputsAndStates();
    all.leaveOutExcess(Role.STATE);
    all.leaveOutExcess(Role.INPUT);
    return List.copyOf(all.guesses.values());
  }

  private void findRunMarks() {
    for (String name : Headings.RUN_NAMES) {
      assignAll(
          column -> Headings.loose(column.heading()).equals(name),
          has(Role.RUN) ? Role.LEFT_OUT : Role.RUN,
          "it names the run");
    }
    assignAll(
        column ->
            EpisodeFlags.isHeading(column.heading())
                && (!column.isNumeric() || column.isZeroOrOne()),
        Role.FLAG,
        "it flags the end of an episode");
    assignAll(
        column ->
            headed
                && column.isNumeric()
                && StepCounter.isHeading(column.heading())
                && (column.counts() || (column.isWhole() && column.risesEvenly())),
        Role.STEP_COUNTER,
        "it counts steps");
    // With no heading, only a first column that goes 1, 1, 2, 2 is plainly the run.
    assignAll(
        column ->
            !headed
                && column.cell() == 0
                && column.counts()
                && !column.restarts()
                && column.heldShare() >= LEAST_HELD_SHARE,
        Role.RUN,
        "it seems to number the runs");
  }

  private void findClock() {
    Predicate<ColumnSummary> time = column -> column.isNumeric() || column.hasStamps();
    open(time.and(column -> likelihood(column).compareTo(Likelihood.DOUBTFUL) < 0)).stream()
        .min(Comparator.comparing(this::isConstant).thenComparing(ColumnGuesses::likelihood))
        .ifPresent(column -> assign(column, Role.CLOCK, "it is the clock"));
    Predicate<ColumnSummary> seemsTime =
        column ->
            column.hasStamps()
                || (column.risesEvenly()
                    && (column.heading().isEmpty() || likelihood(column) == Likelihood.DOUBTFUL));
    // A counter serves as the clock only where there is no other.
    open(seemsTime).stream()
        .min(Comparator.comparing(ColumnSummary::counts))
        .filter(column -> !has(Role.CLOCK))
        .ifPresent(column -> assign(column, Role.CLOCK, "it seems to be the clock"));
    assignAll(
        column ->
            seemsTime.test(column)
                || likelihood(column).compareTo(Likelihood.DOUBTFUL) < 0
                || TimeHeading.of(column.heading(), "").isStepLength(),
        Role.LEFT_OUT,
        "it is a further time or count");
  }

  private void leaveOutUnusable() {
    assignAll(column -> !column.hasNumbers(), Role.LEFT_OUT, "it holds text");
    assignAll(
        column -> !column.isNumeric(), Role.LEFT_OUT, "half its cells or more are no numbers");
    assignAll(
        column -> Math.max(-column.lowest(), column.highest()) > LARGEST,
        Role.LEFT_OUT,
        "its numbers are too large");
    assignAll(
        column -> isConstant(column) && hasWord(column, INPUT_WORD),
        Role.LEFT_OUT,
        "it never varies, so the log cannot show what this input does");
    assignAll(this::isConstant, Role.LEFT_OUT, "it is constant");
    assignAll(column -> hasWord(column, SCORE_WORD), Role.LEFT_OUT, "it seems to be a score");
  }

  private void pairNextStates() {
    for (ColumnSummary next : open(this::isNext)) {
      String name = StepHeading.of(next.heading()).name();
      Optional<ColumnSummary> state =
          stateCalled(name::equals)
              .or(() -> stateCalled(other -> Headings.loose(other).equals(Headings.loose(name))));
      if (state.isPresent()) {
        assign(state.get(), Role.STATE, "it has a next value");
        guesses.put(next.cell(), new ColumnGuess(next, Role.NEXT_STATE, "", state.get().cell()));
      }
    }
    if (has(Role.NEXT_STATE)) {
      assignAll(this::isNext, Role.LEFT_OUT, "it is the next value of no state");
      assignAll(column -> true, Role.INPUT, "it has no next value");
    }
  }

  /** Beside a clock, x' is more often a rate. */
  private boolean isNext(ColumnSummary column) {
    return StepHeading.of(column.heading()).isNext()
        && !(PRIME.matcher(column.heading()).find() && has(Role.CLOCK));
  }

  private Optional<ColumnSummary> stateCalled(Predicate<String> test) {
    return open(column -> !isNext(column) && test.test(StepHeading.of(column.heading()).name()))
        .stream()
        .findFirst();
  }

  /** A state's word outweighs most inputs' words, as in "heater temperature", but not "cmd". */
  private void findInputsAndStates() {
    assignAll(column -> hasWord(column, SURE_INPUT_WORD), Role.INPUT, "by its name");
    assignAll(column -> hasWord(column, STATE_WORD), Role.STATE, "by its name");
    assignAll(column -> hasWord(column, INPUT_WORD), Role.INPUT, "by its name");
    assignAll(
        column -> column.heldShare() >= LEAST_HELD_SHARE && column.meanJump() >= LEAST_HELD_JUMP,
        Role.INPUT,
        "it is held in steps");
    List<ColumnSummary> rest = open(column -> true);
    if (!has(Role.INPUT) && (has(Role.STATE) || rest.size() > 1)) {
      rest.stream()
          .max(Comparator.comparingDouble(ColumnSummary::meanJump))
          .ifPresent(column -> assign(column, Role.INPUT, "weak: it jumps the most"));
    }
    assignAll(column -> true, Role.STATE, "nothing marks it as an input");
    if (!has(Role.STATE)) {
      inRole(Role.INPUT).stream()
          .min(Comparator.comparingDouble(ColumnSummary::meanJump))
          .ifPresent(column -> assign(column, Role.STATE, "weak: it jumps the least"));
    }
  }

  private void leaveOutExcess(Role role) {
    String reason = "a problem takes at most " + MOST_OF_A_KIND + " states and as many inputs";
    for (ColumnSummary column : inRole(role).stream().skip(MOST_OF_A_KIND).toList()) {
      assign(column, Role.LEFT_OUT, reason);
      guesses.values().stream()
          .filter(guess -> guess.state() == column.cell())
          .toList()
          .forEach(next -> assign(next.column(), Role.LEFT_OUT, reason));
    }
  }

  private boolean isConstant(ColumnSummary column) {
    double width = column.highest() - column.lowest();
    return column.isNumeric()
        && width <= Math.max(1 / LARGEST, NARROWEST * Math.abs(column.highest()));
  }

  private static Likelihood likelihood(ColumnSummary column) {
    return TimeHeading.of(column.heading(), "").likelihood();
  }

  private static boolean hasWord(ColumnSummary column, Pattern words) {
    return WORD_BREAK
        .splitAsStream(UnitHeading.of(column.heading()).name())
        .anyMatch(word -> words.matcher(word.toLowerCase(Locale.ROOT)).matches());
  }

  private boolean has(Role role) {
    return guesses.values().stream().anyMatch(guess -> guess.role() == role);
  }

  private List<ColumnSummary> inRole(Role role) {
    return guesses.values().stream()
        .filter(guess -> guess.role() == role)
        .map(ColumnGuess::column)
        .toList();
  }

  /** Returns the columns that have no role yet, and pass a test. */
  private List<ColumnSummary> open(Predicate<ColumnSummary> test) {
    return columns.stream()
        .filter(column -> !guesses.containsKey(column.cell()) && test.test(column))
        .toList();
  }

  private void assignAll(Predicate<ColumnSummary> test, Role role, String reason) {
    open(test).forEach(column -> assign(column, role, reason));
  }

  private void assign(ColumnSummary column, Role role, String reason) {
    guesses.put(column.cell(), new ColumnGuess(column, role, reason, -1));
  }
}

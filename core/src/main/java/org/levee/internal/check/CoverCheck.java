package org.levee.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.certification.CellProof;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.problem.Method;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Solution;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;

/** Proves every cell of a cover again. */
record CoverCheck(Subject subject, Evidence.Cover cover) implements BarrierCheck {
  // 1.0.0 let the processor choose the last digit of a constant, which moves a cell's bound. This
  // share of λ − γ is far above that. It loosens the recorded figure alone, never the proof.
  private static final double AGREEMENT = 1e-9;

  @Override
  public List<String> run() {
    Findings findings = subject.findings();
    Solution solution = subject.solution();
    Knowledge knowledge = subject.knowledge();
    findings.require(
        subject.result().bound().equals(Method.COVER),
        "The evidence is a cover, but the bound is not.");
    CellProof proof = new CellProof(Obligations.covered(subject.problem(), solution));
    List<Box> proven = new ArrayList<>();
    List<Box> outside = new ArrayList<>();
    try {
      CellTree.walk(
          cover.tree(),
          proof.obligations().domain().box(),
          (cell, status) -> (status == CellTree.Status.PROVEN ? proven : outside).add(cell));
    } catch (IllegalArgumentException malformed) {
      findings.fail("The cover is broken: " + malformed.getMessage() + ".");
      return List.of();
    }
    if (knowledge instanceof Knowledge.Sampled sampled
        ? cover.witnesses().size() != proven.size()
            || cover.witnesses().stream()
                .flatMap(List::stream)
                .anyMatch(number -> number < 0 || number >= sampled.transitions().size())
        : !cover.witnesses().isEmpty()) {
      findings.fail("The cells and their transitions do not match.");
      return List.of();
    }
    IntFunction<Dynamics> dynamics =
        cell ->
            Dynamics.of(
                subject.problem(),
                knowledge,
                subject.equations(),
                cover.witnesses().isEmpty() ? List.of() : cover.witnesses().get(cell));
    List<Integer> numbers = IntStream.range(0, proven.size()).boxed().toList();
    List<Double> bounds =
        subject
            .workers()
            .map(numbers, k -> proof.attempt(proven.get(k), dynamics.apply(k)).bound());
    subject.failAt(
        Stream.concat(
                outside.stream().filter(cell -> !proof.isOutside(cell)),
                numbers.stream().filter(k -> !(bounds.get(k) < 0)).map(proven::get))
            .findFirst(),
        "The cell about %s is not proven.");
    if (!findings.hasFailed()) {
      findings.require(
          CellTree.count(cover.tree(), CellTree.Status.OPEN) == 0, "A cell is marked as open.");
      double allowed =
          cover.margin() + AGREEMENT * (solution.unsafeLevel() - solution.initialLevel());
      findings.require(
          bounds.stream().allMatch(bound -> bound <= allowed) && cover.margin() < 0,
          "The recorded margin is smaller than the proven one.");
      findings.rechecked(
          "Every cell of the cover: %s from which a step is safe and lands in X⁺, and %s that no run enters."
              .formatted(Figures.count(proven.size()), Figures.count(outside.size())));
    }
    findings.require(
        knowledge instanceof Knowledge.Sampled
            || proven.size() <= subject.result().simulatorCalls(),
        "There are more cells than simulator calls.");
    return List.of();
  }
}

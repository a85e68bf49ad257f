package org.levee.internal.files;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.levee.internal.problem.PropertyTree;
import org.levee.internal.result.Fit;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.result.LogTiming;
import org.levee.internal.result.Structure;
import org.levee.internal.summary.FitTables;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Variable;

/** Writes a fit as JSON. It is no certificate, and Levee does not read it back. */
public final class FitEncoding {
  private FitEncoding() {}

  public static void write(Fit fit, Writer out) throws IOException {
    Map<String, Object> json = Values.object("name", fit.problem().name(), "verdict", fit.label());
    fit.obstacle()
        .ifPresent(
            obstacle ->
                json.putAll(
                    Values.object("reason", obstacle.reason(), "advice", obstacle.advice())));
    fit.model().ifPresent(model -> json.putAll(model(fit, model)));
    json.put("notes", fit.allNotes());
    json.put("log", log(fit.log()));
    List<String> states = fit.problem().states().stream().map(Variable::name).toList();
    json.put(
        "candidates",
        fit.candidates().stream()
            .map(
                candidate -> {
                  Map<String, Object> entry = shape(candidate.structure());
                  entry.putAll(
                      Values.object(
                          "tube",
                          PropertyTree.named(states, candidate.tubes(), ""),
                          "effect",
                          PropertyTree.named(states, candidate.effects(), ""),
                          "load",
                          candidate.load()));
                  return entry;
                })
            .toList());
    fit.model()
        .ifPresent(model -> json.put("problem", ResultEncoder.tree(model.written().source())));
    JsonLayout.write(json, out);
  }

  private static Map<String, Object> model(Fit fit, Fit.Model model) {
    Map<String, Object> json = shape(model.structure());
    Map<String, Object> widths = new LinkedHashMap<>();
    Map<String, Object> states = new LinkedHashMap<>();
    List<String> inputs = fit.problem().inputs().stream().map(Variable::name).toList();
    for (Fit.Tube tube : model.tubes()) {
      ScenarioCounts counts = tube.counts();
      widths.put(tube.state(), tube.width());
      states.put(
          tube.state(),
          Values.object(
              "epsilon",
              tube.epsilon(),
              "samples",
              counts.samples(),
              "variables",
              counts.variables(),
              "support",
              counts.support(),
              "validationSamples",
              counts.validationSamples(),
              "violations",
              counts.violations(),
              "optimum",
              tube.optimum(),
              "residual",
              tube.residual(),
              "correlation",
              tube.correlation(),
              "effect",
              PropertyTree.named(inputs, tube.effects(), ""),
              "worst",
              tube.worst()));
    }
    json.putAll(
        Values.object(
            "tube",
            widths,
            "steps",
            model.steps(),
            "epsilon",
            model.epsilon(),
            "confidence",
            fit.problem().method().confidence(),
            "bound",
            Values.object("name", model.bound(), "epsilon", model.epsilon(), "beta", model.beta()),
            "solver",
            model.solver(),
            "states",
            states,
            "assumptions",
            FitTables.assumptions(model)));
    return json;
  }

  private static Map<String, Object> shape(Structure structure) {
    return Values.object(
        "stride",
        structure.stride(),
        "lags",
        structure.stateLags(),
        "inputLags",
        structure.inputLags(),
        "degree",
        structure.degree());
  }

  private static Map<String, Object> log(LogSurvey log) {
    Map<String, Object> coverage = new LinkedHashMap<>();
    log.coverage()
        .forEach(
            each ->
                coverage.put(
                    each.variable().name(),
                    Values.object(
                        "span",
                        List.of(each.span().lower(), each.span().upper()),
                        "share",
                        each.share())));
    Map<String, Object> excitation = new LinkedHashMap<>();
    log.excitation()
        .forEach(
            each ->
                excitation.put(
                    each.input().name(),
                    Values.object(
                        "enough",
                        each.isEnough(),
                        "spread",
                        each.spread(),
                        "independent",
                        each.independent(),
                        "hold",
                        each.hold())));
    return Values.object(
        "layouts",
        log.layouts(),
        "used",
        log.used(),
        "outside",
        log.outside(),
        "runs",
        log.runs(),
        "clock",
        Values.write(new LogTiming(log.clock())),
        "coverage",
        coverage,
        "excitation",
        excitation);
  }
}

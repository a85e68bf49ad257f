package org.levee.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Method;
import org.levee.internal.sampling.EngineFactory;
import org.levee.internal.summary.Page;
import org.levee.spi.BasisFunction;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConvexSolver;
import org.levee.spi.Plugin;
import org.levee.spi.PropertyFactory;
import org.levee.spi.SystemFactory;

/** {@code plugins}. */
final class PluginsCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
            "plugins",
            "Lists the systems, properties, solvers, bounds and bases that are installed.")
        .examples("levee plugins", "levee plugins --plugins my-plugin/target");
  }

  @Override
  public int run(Invocation invocation) {
    Catalogue catalogue = invocation.catalogue();
    List<List<String>> bounds = rows(catalogue, ConfidenceBound.class);
    bounds.add(
        List.of(Method.COVER, "Bisects the state box instead of sampling it: confidence 1."));
    Page page = new Page().line("Systems").table(rows(catalogue, SystemFactory.class));
    page.paragraph("Properties").table(rows(catalogue, PropertyFactory.class));
    page.paragraph("Solvers").table(rows(catalogue, ConvexSolver.class));
    page.paragraph("Bounds").table(bounds);
    page.paragraph("Bases").table(rows(catalogue, BasisFunction.class));
    if (!catalogue.all(EngineFactory.class).isEmpty()) {
      page.paragraph("Engines").table(rows(catalogue, EngineFactory.class));
    }
    invocation.terminal().print(page.toString());
    return ExitCode.SUCCESS;
  }

  private static List<List<String>> rows(Catalogue catalogue, Class<? extends Plugin> kind) {
    List<List<String>> rows = new ArrayList<>();
    for (Plugin plugin : catalogue.all(kind)) {
      rows.add(
          List.of(plugin.name() + (plugin.isDefault() ? " (default)" : ""), plugin.description()));
    }
    return rows;
  }
}

package org.levee.internal.cli;

/** {@code schema}. */
final class SchemaCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax("schema", "Prints the JSON Schema of problem files, for editors.")
        .examples("levee schema > levee.schema.json");
  }

  @Override
  public int run(Invocation invocation) {
    invocation.terminal().print(Resources.text("problem.schema.json"));
    return ExitCode.SUCCESS;
  }
}

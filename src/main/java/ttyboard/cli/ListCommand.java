package ttyboard.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import ttyboard.design.BuiltIn;
import ttyboard.design.Catalog;

@Command(name = "list", description = "List the built-in designs.")
final class ListCommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    for (BuiltIn design : Catalog.ALL) {
      out.printf("%-10s %s%n", design.name(), design.datasheet().summary());
    }
  }
}

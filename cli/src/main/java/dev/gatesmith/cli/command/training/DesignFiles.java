package dev.gatesmith.cli.command.training;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Inputs;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.flags.UndrivenFlag;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.data.examples.DatasetJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The designs to cut windows from. One that cannot be read is reported, and the others are used.
 */
record DesignFiles(List<DatasetJob.Design> designs, Status status) {
  static DesignFiles read(List<Path> named, UndrivenFlag undriven, Reporter reporter) {
    if (named.isEmpty()) {
      return new DesignFiles(List.of(), Status.DONE);
    }
    Inputs inputs = Inputs.of(named);
    reporter.notes(inputs.notes());
    var designs = new ArrayList<DatasetJob.Design>();
    for (Path file : inputs.files()) {
      try {
        String name = String.valueOf(file.getFileName());
        designs.add(new DatasetJob.Design(name, undriven.readLogic(file, reporter)));
      } catch (BadInputException e) {
        reporter.terminal().complain(String.valueOf(e.getMessage()));
      }
    }
    return new DesignFiles(
        designs, designs.size() < inputs.files().size() ? Status.BAD_INPUT : Status.DONE);
  }
}

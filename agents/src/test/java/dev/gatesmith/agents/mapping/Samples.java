package dev.gatesmith.agents.mapping;

import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import java.nio.file.Path;
import java.util.List;

/** The library, circuits and edits that this module's tests share. */
public final class Samples {
  public static final Path EXAMPLES = Path.of(System.getProperty("gatesmith.root"), "examples");
  public static final CellLibrary LIBRARY =
      CellLibrary.read(List.of(EXAMPLES.resolve("cells.genlib")), LibraryOptions.DEFAULT);

  /** A line of the plain MatchPhase. */
  public static final String LINE = "int best = 0;";

  private Samples() {}

  public static String edit(String search, String replacement) {
    return "<<<<<<< SEARCH\n" + search + "\n=======\n" + replacement + "\n>>>>>>> REPLACE\n";
  }

  public static Program plainWith(String statement) {
    String source = Program.plain().source(Operator.MATCH_PHASE);
    return Program.plain().with(Operator.MATCH_PHASE, source.replace(LINE, LINE + statement));
  }
}

package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.run.BadInputException;

/**
 * How a run measures its candidates.
 *
 * @param underLoad whether covers are buffered, sized and timed by the static timer. If not, each
 *     pin has a fixed delay, and the driver, the load and the wire load are not used
 * @param driver the cell that drives every input; empty for the library's smallest buffer
 * @param outputLoad in femtofarads
 * @param timePrice the overall gain that a doubling of the run time costs
 */
public record Scoring(
    Objective objective,
    boolean underLoad,
    String driver,
    double outputLoad,
    String wireLoad,
    double timePrice) {
  public static final String NO_WIRE_LOAD = "none";

  /** With fixed delays. */
  public static final Scoring DEFAULT =
      new Scoring(Objective.DEFAULT, false, "", 0, NO_WIRE_LOAD, 0.01);

  private static final double MAX_LOAD = 1e15;

  public Scoring {
    if (!(outputLoad >= 0 && outputLoad <= MAX_LOAD)) {
      throw new BadInputException("the output load must be from 0 to 1e15, not " + outputLoad);
    }
    if (!(timePrice >= 0 && timePrice <= 1)) {
      throw new BadInputException("the price of run time must be from 0 to 1");
    }
  }

  /** Refuses a driver or a wire-load model that the library lacks. */
  PortConditions conditions(CellLibrary library) {
    return new PortConditions(
        driver.isEmpty()
            ? PortConditions.typical(library).driver()
            : PortConditions.driver(library, driver),
        outputLoad,
        PortConditions.wireLoad(library, wireLoad));
  }
}

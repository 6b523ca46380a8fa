package dev.gatesmith.formats;

import dev.gatesmith.circuit.aig.Aig;
import java.util.List;

/**
 * What went into a file.
 *
 * @param logic what reading the file back must give, input by input and output by output: the
 *     design's logic, less the clocks and asynchronous resets if the format has none
 * @param notes what the format could not hold, for the user
 */
public record Written(Aig logic, List<String> notes) {}

package dev.gatesmith.mapper.cell;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.operators.RankCut;
import java.util.BitSet;

/** Operators that run in another process, and make a cover for this one to size. */
public interface ExternalOperators {
  /**
   * A cover, for the caller to prove.
   *
   * @param ranking repeats the other process's costs, once, so that {@link CellMapper#cuts} finds
   *     the same cuts for the same graph, library and options
   */
  record Cover(MappedNetlist netlist, RankCut ranking) {}

  /** As {@link CellMapping#map}, but the operators in the options are ignored. */
  Cover cover(
      CellLibrary library, SubjectGraph graph, CellMapper.Options options, BitSet bufferedOutputs);
}

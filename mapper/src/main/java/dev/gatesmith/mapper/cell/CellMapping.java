package dev.gatesmith.mapper.cell;

import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.BitSet;

/** Maps to one library's cells, in this process or another. The caller proves the result. */
@FunctionalInterface
public interface CellMapping {
  /**
   * Covers a graph with cells.
   *
   * @param bufferedOutputs the outputs that may share their signal with no input and no other such
   *     output
   */
  MappedNetlist map(SubjectGraph graph, CellMapper.Options options, BitSet bufferedOutputs);
}

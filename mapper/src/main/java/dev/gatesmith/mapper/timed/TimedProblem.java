package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.graph.SubjectGraph;

/**
 * A restructured circuit, with the options by which a flow would cover and size it. It lets a
 * caller try many sets of operators without restructuring each time.
 */
public record TimedProblem(
    SubjectGraph graph,
    TimingConstraints constraints,
    CellMapper.Options covering,
    TimingOptimizer.Options sizing) {}

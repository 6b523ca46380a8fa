/**
 * Lowers the ANDs and the AND depth of XOR-AND graphs by cut tracing. No method here edits a graph:
 * each records equivalent forms of its gates in one e-graph, and extraction chooses among them.
 * Start reading at {@link dev.gatesmith.passes.xag.CutTracing}.
 */
package dev.gatesmith.passes.xag;

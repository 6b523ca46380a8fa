/**
 * The search of {@code optimize --objective fhe} and {@code ands}, over XOR-AND graphs. Start
 * reading at {@link dev.gatesmith.search.xag.XagOptimizer}.
 */
package dev.gatesmith.search.xag;

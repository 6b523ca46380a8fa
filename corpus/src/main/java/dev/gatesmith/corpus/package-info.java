/**
 * Datasets in the layout of OpenLS-DGF. {@link dev.gatesmith.corpus.CorpusJob} hands out one task
 * for each design and recipe, and {@code CorpusFolder} saves what comes back.
 */
package dev.gatesmith.corpus;

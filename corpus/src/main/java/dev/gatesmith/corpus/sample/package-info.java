/**
 * The work of one task, which may run on another machine: a recipe, its networks, their mappings
 * and proofs, and the bytes of their files. Start at {@link
 * dev.gatesmith.corpus.sample.SampleMaker}.
 */
package dev.gatesmith.corpus.sample;

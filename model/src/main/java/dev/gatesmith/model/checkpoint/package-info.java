/**
 * A stored model: its configuration, its named tensors and the file that holds them. Start with
 * {@link dev.gatesmith.model.checkpoint.Checkpoint}.
 */
package dev.gatesmith.model.checkpoint;

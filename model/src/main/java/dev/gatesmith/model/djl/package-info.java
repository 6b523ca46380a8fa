/**
 * The transformer on DJL's PyTorch engine. {@link dev.gatesmith.model.djl.Transformer} is the
 * model, {@link dev.gatesmith.model.djl.Learner} trains it and {@link
 * dev.gatesmith.model.djl.DjlPolicy} decodes with it in batches.
 */
package dev.gatesmith.model.djl;

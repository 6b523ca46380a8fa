/**
 * Training the mapper's cut filter and delay predictor for one library. Start with {@link
 * dev.gatesmith.data.predictor.PredictorJob}.
 */
package dev.gatesmith.data.predictor;

/**
 * Binds stored predictors to the mapper's cut filter and delays. Start with {@link
 * dev.gatesmith.search.mapping.learned.PredictorPart}.
 */
package dev.gatesmith.search.mapping.learned;

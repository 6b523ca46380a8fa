/**
 * What a cover under load can take from a formula or a model: which cuts to offer, after SLAP, and
 * each match's delay, after AiMap. Start with {@link dev.gatesmith.mapper.predict.CoverGuide}.
 */
package dev.gatesmith.mapper.predict;

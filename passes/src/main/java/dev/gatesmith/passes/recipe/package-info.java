/**
 * Sequences of passes. {@link dev.gatesmith.passes.recipe.Recipes} has the built-in ones, and
 * {@link dev.gatesmith.passes.recipe.Recipe} runs one.
 */
package dev.gatesmith.passes.recipe;

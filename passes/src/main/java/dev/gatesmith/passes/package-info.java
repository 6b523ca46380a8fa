/**
 * Exact rewriting without a model. This package holds what every pass shares, and each method has a
 * sub-package. Start with {@code recipe.Recipes}, which composes the passes.
 */
package dev.gatesmith.passes;

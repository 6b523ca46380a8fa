/**
 * Refactoring: collapsing a large cut and factoring it again. See {@link
 * dev.gatesmith.passes.refactor.Refactor}.
 */
package dev.gatesmith.passes.refactor;

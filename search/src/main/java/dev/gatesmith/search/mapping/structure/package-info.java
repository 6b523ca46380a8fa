/**
 * Other structures of one circuit for a mapper to choose from: smaller ones, shallower ones, and
 * their union as structural choices. Start with {@link
 * dev.gatesmith.search.mapping.structure.StructuralChoices}.
 */
package dev.gatesmith.search.mapping.structure;

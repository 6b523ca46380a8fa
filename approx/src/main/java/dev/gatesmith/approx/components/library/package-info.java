/**
 * Makes and stores Pareto libraries of components. Start with {@link
 * dev.gatesmith.approx.components.library.LibraryBuilder}, which merges what a folder holds with
 * imported circuits and with those that {@code FrontSearch} finds.
 */
package dev.gatesmith.approx.components.library;

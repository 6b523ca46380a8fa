/**
 * Blocking waits that end when a budget does. Start with {@link
 * dev.gatesmith.agents.concurrent.Waiting}.
 */
package dev.gatesmith.agents.concurrent;

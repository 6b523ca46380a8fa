/**
 * Decides what each iteration tries, from the ones before it. Start with {@link
 * dev.gatesmith.agents.mapping.plan.Signals}.
 */
package dev.gatesmith.agents.mapping.plan;

/**
 * An AIG recast as a Boolean network of other gates. Start at {@link
 * dev.gatesmith.corpus.network.NetworkType}.
 */
package dev.gatesmith.corpus.network;

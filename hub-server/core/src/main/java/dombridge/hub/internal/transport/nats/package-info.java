/**
 * Several hubs as one, on NATS. Each pair of hubs has a numbered stream each way, on the subject of
 * the receiving hub. Two key-value buckets hold which hubs are alive, and what outlives a hub.
 * State is confined to the loop unless a class says otherwise.
 */
@NullMarked
package dombridge.hub.internal.transport.nats;

import org.jspecify.annotations.NullMarked;

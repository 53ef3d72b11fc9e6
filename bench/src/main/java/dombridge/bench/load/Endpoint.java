package dombridge.bench.load;

import java.util.function.Supplier;

/** A loopback port, and how to make a client that speaks to it. */
public record Endpoint(int port, Supplier<LoadClient> clients) {}

/** Hears a publish. Returns its result, a promise of it, or undefined to leave that to others. */
export type Subscriber<Data = any> = (data: Data) => unknown;

/** Runs once, and returns the peer's functions by message. */
export type PeerFactory = () => Record<string, Subscriber> | void;

export interface PeerConfig {
  /** Peers whose functions also answer here: after this peer's own, the last listed first. */
  is?: string | readonly string[];
}

/**
 * Publish and subscribe within a page or process. Namespaces and messages are dot-separated, and
 * may hold `*` and `**` when subscribing and when publishing.
 */
export interface TopicHub {
  /** Subscribers with a wildcard run first, then exact ones; in each group the newest first. */
  subscribe<Data = any>(namespace: string, message: string, subscriber: Subscriber<Data>): void;
  /** Ends the newest subscription made with these arguments, if there is one. */
  unsubscribe(namespace: string, message: string, subscriber: Subscriber): void;
  /** Calls the subscribers now, and gives the first of their results that is not undefined. */
  publish<Result = unknown>(namespace: string, message: string, data?: unknown): Promise<Result>;
  /** Skips the remaining subscribers. Throws outside a subscriber, and after its first `await`. */
  stopPropagation(): void;
  /** Runs the remaining subscribers now, once, and gives their result. Throws likewise. */
  propagate<Result = unknown>(): Promise<Result>;
  /** The topic as it was published. Throws likewise. */
  current(): { namespace: string; message: string };
  /** Defines a peer. A wildcard namespace makes an aspect. */
  peer(namespace: string, factory: PeerFactory): void;
  /** Defines a peer that is built as soon as its mixins are. */
  peer(namespace: string, config: PeerConfig | null | undefined, factory: PeerFactory): void;
  /** Turns publishes without wildcards into requests for the event `namespace:message`. */
  remote(namespace: string, connection: Connection): void;
}

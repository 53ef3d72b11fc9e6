/** A failure from the hub or from a listener. */
export interface HubError extends Error {
  /** Such as `NO_LISTENER` or `TIMEOUT`, or a listener's own. */
  code: string;
  data?: any;
}

/** Answers a request: with a result, or with an error. What comes with an error becomes its `data`. */
export type Callback = (error?: unknown, result?: unknown) => void;

/** If `data` is an object, a trusted listener finds the sender's session in `data["eventHub:session"]`. */
export type HubListener<T = any> = (
  this: Connection & { readonly event: string },
  data: T,
  callback: Callback,
  about?: EventOrigin,
) => unknown;

/** What a trusted listener learns about an event beside its data. */
export interface EventOrigin {
  event: string;
  /** The sender's id. */
  connection: string;
  trusted: boolean;
  /** The session key of an untrusted sender. Keep it from pages. */
  session?: string;
  user?: string;
}

/** What a monitor learns about an event beside its data. */
export interface MonitoredEvent extends EventOrigin {
  /** How many receivers got the event itself. */
  receivers: number;
}

export type MonitorListener<T = any> = (
  this: Connection & { readonly event: string },
  data: T,
  callback: Callback,
  about: MonitoredEvent,
) => unknown;

export type ReplyListener<R = any> = (error: HubError | null, result: R) => void;

export type ConnectionState = "connecting" | "open" | "reconnecting" | "closed";

export interface ConnectOptions {
  /** The hub's secret, which makes the connection trusted. Never give it to a public page. */
  token?: string;
  /** JSON for the hub's authenticator, or a function, possibly async, asked before each attempt. */
  auth?: unknown;
  /** A name for the hub's logs and inspector. */
  name?: string;
  /** The WebSocket class, in place of the global one or the `ws` package. */
  WebSocket?: new (url: string) => unknown;
}

export interface ListenOptions {
  /** All but `broadcast` are for trusted connections. */
  type?: "broadcast" | "unicast" | "queue" | "monitor";
  /** Called once the subscription is live, or refused. */
  cb?: (error: HubError | null) => void;
}

export interface RequestOptions {
  /** In milliseconds; 10,000 by default. */
  timeout?: number;
  /** Whom to ask, for trusted connections. */
  to?: { connection: string } | { session: string } | { room: string } | { all: true };
}

/** `on` and `emit`, bound to one name. */
export interface BoundEvent<T = any> {
  on(listener: HubListener<T>, options?: ListenOptions): this;
  emit<R = any>(data?: T, callback?: ReplyListener<R>): this;
}

/** An emitter whose events cross the hub. Calls made before it is up wait for it. */
export interface Connection {
  readonly state: ConnectionState;
  on(pattern: "eventClient:state", listener: HubListener<ConnectionState>): this;
  on<T = any>(
    pattern: string,
    listener: MonitorListener<T>,
    options: ListenOptions & { type: "monitor" },
  ): this;
  on<T = any>(pattern: string, listener: HubListener<T>, options?: ListenOptions): this;
  addListener<T = any>(pattern: string, listener: HubListener<T>, options?: ListenOptions): this;
  once<T = any>(pattern: string, listener: HubListener<T>, options?: ListenOptions): this;
  off(pattern: string, listener: HubListener | MonitorListener): this;
  removeListener(pattern: string, listener: HubListener): this;
  removeAllListeners(pattern?: string): this;
  listenerCount(pattern?: string): number;
  /** With a callback it is a request, and the callback runs exactly once. */
  emit<R = any>(name: string, data?: unknown, callback?: ReplyListener<R>): this;
  /** Rejects with a HubError. */
  request<R = any>(name: string, data?: unknown, options?: RequestOptions): Promise<R>;
  /** Has the hub keep firings for a later listener; for trusted connections. */
  preserve(name: string): this;
  preserveOnce(name: string): this;
  preserveLast(name: string): this;
  addEvent<T = any>(name: string): BoundEvent<T>;
  /** Makes a listener that answers with what the function returns, resolves to or throws. */
  makeListener<T = any>(worker: (data: T, about?: EventOrigin) => unknown): HubListener<T>;
  /** Sends what is waiting if it can, and ends the connection. Open requests fail with DISCONNECTED. */
  close(): void;
}

/** Returns the connection to this hub, opening it if there is none. */
export declare function connect(url?: string | URL | null, options?: ConnectOptions): Connection;
export declare function connect(options: ConnectOptions): Connection;

/** Another name for `connect`. */
export declare const getClientHub: typeof connect;

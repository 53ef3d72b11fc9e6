export type BridgeListener = (element: HTMLElement, elementType: string, event: Event) => unknown;

export type BridgeKind = "dom-event" | "do" | "start-hover" | "end-hover";

/** The options combine with AND, and the values within each with OR. */
export interface FilterOptions {
  elementTypes?: string | readonly string[];
  /** Bridge names such as `do`, or DOM event types such as `click`. */
  eventTypes?: string | readonly string[];
  /** The element or an ancestor must match this. */
  inSelector?: string;
}

/** Hears bridged events without the `dombridge:` prefix. */
export interface BridgeFilter extends EventEmitter {
  on(kind: BridgeKind, listener: BridgeListener): this;
  on(pattern: string, listener: Listener<this>): this;
  destroy(): void;
}

/** A container, its target selectors, and DOM event types. `null` skips one. */
export type BridgeArguments = [
  container?: string | Element | ShadowRoot | Document | null,
  targets?: string | readonly string[] | null,
  events?: string | readonly string[] | null,
];

export interface DOMBridge {
  defaultTargets: string[];
  defaultEvents: string[];
  /** The filter that lets everything through. */
  readonly events: BridgeFilter;
  bridgeFrom(...bridge: BridgeArguments): this;
  /** Removes the bridge made with the same arguments. */
  removeBridge(...bridge: BridgeArguments): this;
  /** Removes all bridges and filters, and makes no new bridge until `resumeBridging`. */
  stopBridging(): this;
  resumeBridging(): this;
  filter(options?: FilterOptions): BridgeFilter;
  /** Passes `EventHub.emit(name, element, elementType)` on to filters and the hub from now on. */
  registerBridgeEventType(name: string): this;
}

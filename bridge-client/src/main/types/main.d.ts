export interface EventHubApi extends EventEmitter {
  on(name: `dombridge:${BridgeKind}`, listener: BridgeListener): this;
  on(
    name: "dombridge:error",
    listener: (
      element: HTMLElement,
      elementType: string,
      error: Pick<HubError, "code" | "message" | "data">,
    ) => unknown,
  ): this;
  on(pattern: string, listener: Listener<this>): this;
  /** `new EventHub.constructor()` makes another emitter. */
  readonly constructor: new () => EventEmitter;
  /** In pages only. */
  readonly DOMBridge: DOMBridge;
  readonly Hub: TopicHub;
  readonly connect: typeof connect;
  readonly getClientHub: typeof connect;
}

export declare const EventHub: EventHubApi;
export declare const Hub: TopicHub;
export default EventHub;

declare global {
  /** Defined in a page that has loaded bridge.js. */
  var EventHub: EventHubApi;
  /** Defined likewise, unless the page has a `Hub` of its own. */
  var Hub: TopicHub;
}

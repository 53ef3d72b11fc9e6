/** Runs with the emitter as `this`; `this.event` is the event's actual name. */
export type Listener<E> = (this: E & { readonly event: string }, ...args: any[]) => unknown;

/** Named events within the page. Listening takes a pattern: `*` stops at a `:`, `**` does not. */
export interface EventEmitter {
  on(pattern: string, listener: Listener<this>): this;
  /** Runs the listener with `context` as `this`. */
  on<C extends object>(pattern: string, listener: (this: C, ...args: any[]) => unknown, context: C): this;
  addListener(pattern: string, listener: Listener<this>): this;
  once(pattern: string, listener: Listener<this>): this;
  once<C extends object>(pattern: string, listener: (this: C, ...args: any[]) => unknown, context: C): this;
  /** Removes the latest registration of this function with this pattern. */
  off(pattern: string, listener: (...args: any[]) => unknown): this;
  removeListener(pattern: string, listener: (...args: any[]) => unknown): this;
  /** Removes the listeners added with this very pattern, or all of them. */
  removeAllListeners(pattern?: string): this;
  /** Counts the listeners added with this very pattern, or all of them. */
  listenerCount(pattern?: string): number;
  emit(name: string, ...args: unknown[]): this;
  /** Keeps every firing, up to 10,000, for the next listener. */
  preserve(name: string): this;
  /** Keeps the first firing for the next listener. */
  preserveOnce(name: string): this;
  /** Keeps the newest firing for every later listener. */
  preserveLast(name: string): this;
}

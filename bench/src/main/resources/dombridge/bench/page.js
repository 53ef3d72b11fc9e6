// The timing that BrowserBench asks for. Each figure is the median of several rounds.

/** @type {(values: number[], share: number) => number} */
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

/**
 * Returns the nanoseconds that an emit takes, in each emitter.
 * @param {number} listeners
 */
function timeEmits(listeners) {
  const emits = 2_000_000;
  const emitters = { eventemitter3: new EventEmitter3(), EventHub: new EventHub.constructor() };
  const rounds = { eventemitter3: [], EventHub: [] };
  let heard = 0;
  for (const emitter of Object.values(emitters)) {
    for (let i = 0; i < listeners; i++) emitter.on("tick", (count, text, object) => { heard += count; });
  }
  // A loop each, so that neither shares a call site with the other.
  const loops = {
    eventemitter3: emitter => { for (let i = 0; i < emits; i++) emitter.emit("tick", 1, "a", rounds); },
    EventHub: emitter => { for (let i = 0; i < emits; i++) emitter.emit("tick", 1, "a", rounds); },
  };
  for (let round = 0; round < 15; round++) {
    for (const [name, emitter] of Object.entries(emitters)) {
      heard = 0;
      const start = performance.now();
      loops[name](emitter);
      rounds[name].push((performance.now() - start) * 1e6 / emits);
      if (heard !== emits * listeners) throw new Error(`${name} lost an event`);
    }
  }
  return Object.fromEntries(Object.entries(rounds).map(([name, times]) => [name, quantile(times, 0.5)]));
}

/** @type {number[]} */
const millisToPatch = [];
let onPatch = () => {};

function watchPatches() {
  let clicked = 0;
  addEventListener("click", event => { clicked = event.timeStamp; }, true);
  new MutationObserver(() => {
    millisToPatch.push(performance.now() - clicked);
    onPatch();
  }).observe(out, { childList: true, characterData: true, subtree: true });
}

/** @param {number} count */
async function awaitPatch(count) {
  while (Number(out.textContent) < count) await new Promise(resolve => { onPatch = resolve; });
}

/** @param {number} count */
async function clickByScript(count) {
  for (let i = 0; i < count; i++) {
    first.click();
    await awaitPatch(Number(out.textContent) + 1);
  }
}

/** @param {number} latest how many of the clicks to count; the earlier ones were the warm-up */
function patchTimes(latest) {
  const times = millisToPatch.slice(-latest);
  return { p50: quantile(times, 0.5), p99: quantile(times, 0.99) };
}

/**
 * Returns the microseconds that the page spends on a click, up to queueing its frame.
 * @param {{rows: number, withIds: boolean}} list
 */
async function timeClicks(list) {
  const clicks = 100;
  rows.innerHTML = Array.from({ length: list.rows }, (_, i) =>
    `<li${list.withIds ? ` id="row${i}"` : ""}><button rel="dombridge row">${i}</button></li>`).join("");
  const buttons = [...rows.querySelectorAll("button")];
  const times = [];
  for (let round = 0; round < 31; round++) {
    const answered = Number(out.textContent) + clicks;
    const start = performance.now();
    for (let i = 0; i < clicks; i++) buttons[i * list.rows / clicks].click();
    times.push((performance.now() - start) * 1e3 / clicks);
    await awaitPatch(answered);
  }
  return quantile(times, 0.5);
}

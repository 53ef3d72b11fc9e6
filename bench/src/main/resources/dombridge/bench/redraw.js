// The timing that RedrawBench asks for. It keeps its own copy of the table, and after each click
// requires that the page shows exactly that.

/** @typedef {{id: number, title: string, owner: string, votes: number, change: string}} Row */

const WAIT_MILLIS = 30_000;
const table = document.getElementById("rows");

/** @type {Row[]} */
let expected = [];
let copyId = 0;

/**
 * Each makes its change to the copy, as VotingTable does, and returns the places that must differ.
 * @type {Record<string, (clicked: Row) => number[]>}
 */
const changes = {
  CELL(clicked) {
    clicked.votes++;
    return [expected.indexOf(clicked)];
  },
  INSERT(clicked) {
    if (expected.length > copyId) expected.shift();
    else expected.unshift({ ...clicked, id: copyId });
    return [0];
  },
  SWAP() {
    const last = expected.length - 1;
    [expected[0], expected[last]] = [expected[last], expected[0]];
    return [0, last];
  },
  ALL() {
    for (const row of expected) row.votes++;
    return [0, expected.length - 1];
  },
};

/** @param {number} size */
async function prepare(size) {
  if (!crossOriginIsolated) throw new Error("The page is not cross-origin isolated, so its clock is coarse.");
  expected = [...table.rows].map((row, id) => {
    const [, link, owner, votes, change] = [...row.cells].map(cell => cell.textContent);
    return { id, title: link.replace(/^\d+: /, ""), owner, votes: Number(votes), change };
  });
  copyId = size;
  if (expected.length != size) throw new Error(`${location} has ${expected.length} rows.`);
  await until(() => window.htmx || document.documentElement.dataset.dombridgeState == "open");
}

/**
 * Clicks for about that long, and returns the milliseconds that each change took.
 * @param {string} change
 * @param {number} millis
 */
async function timeChanges(change, millis) {
  const clicked = expected.slice(copyId / 2).find(row => row.change == change);
  const end = performance.now() + millis;
  const times = [];
  do {
    times.push(await timeClick(clicked));
    // Takes the row away again, so that the table keeps its size.
    if (change == "INSERT") await timeClick(clicked);
  } while (performance.now() < end);
  if (!window.htmx && performance.getEntriesByType("resource").some(each => each.initiatorType == "fetch")) {
    throw new Error(`${location} has no WebSocket, so this timed the HTTP fallback.`);
  }
  return times;
}

/** @param {Row} clicked */
async function timeClick(clicked) {
  const button = document.querySelector(`#row-${clicked.id} button`);
  const places = changes[clicked.change](clicked);
  const { promise, resolve, reject } = Promise.withResolvers();
  const timer = setTimeout(() => reject(new Error(`${location} did not show ${clicked.change}.`)), WAIT_MILLIS);
  const observer = new MutationObserver(() => {
    const now = performance.now();
    if (!places.every(showsRow)) return;
    // Checked at once, so that work which is put off cannot go uncounted.
    if (showsTable()) resolve(now);
    else reject(new Error(`${location} shows the wrong table after ${clicked.change}.`));
  });
  observer.observe(table, { childList: true, characterData: true, subtree: true });
  const start = performance.now();
  button.click();
  const shown = await promise;
  observer.disconnect();
  clearTimeout(timer);
  await until(() => !document.querySelector("[aria-busy], .htmx-request"));
  return shown - start;
}

/** @param {number} place */
function showsRow(place) {
  const { id, title, owner, votes, change } = expected[place];
  const row = table.children[place];
  return row?.id == `row-${id}` && row.textContent == `${id}: ${title}${owner}${votes}${change}`;
}

function showsTable() {
  return table.children.length == expected.length
    && expected.every((_, place) => showsRow(place))
    && ["input", "a", "button"].every(tag => table.querySelectorAll(`tr > td > ${tag}`).length == expected.length);
}

/**
 * Lets the page's waiting tasks run, and then waits for a condition.
 * @param {() => unknown} condition
 */
async function until(condition) {
  const end = performance.now() + WAIT_MILLIS;
  do {
    if (performance.now() > end) throw new Error(`${location} waited in vain for ${condition}`);
    await new Promise(resolve => setTimeout(resolve, 4));
  } while (!condition());
}

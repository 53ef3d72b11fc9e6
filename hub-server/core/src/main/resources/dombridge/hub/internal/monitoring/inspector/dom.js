/** @fileoverview Builds elements. Strings only ever become text nodes, so users' text stays text. */

/** @type {function(string): !HTMLElement} */
export const byId = (id) => document.getElementById(id);

/**
 * @param {string} tagAndClasses such as "span.badge.bad"
 * @param {...(string|!Node)} children
 * @return {!HTMLElement}
 */
export function element(tagAndClasses, ...children) {
  const [tag, ...classes] = tagAndClasses.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children);
  return made;
}

/** @type {function(string): !HTMLElement} */
export const code = (text) => element("code", text);

/** @type {function(string, string): !HTMLElement} */
export const badge = (tone, text) => element("span.badge." + tone, text);

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });

/** @type {function(number): !HTMLElement} */
export const time = (millis) => element("time", clock.format(millis));

/** @type {function(number, string): string} */
export const plural = (count, noun) => `${count.toLocaleString()} ${noun}${count == 1 ? "" : "s"}`;

/**
 * Replaces only the children that differ, so that what the reader has selected stays selected.
 * @param {string} id
 * @param {!Array<!Node>} children
 */
export function fill(id, children) {
  const parent = byId(id);
  children.forEach((child, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

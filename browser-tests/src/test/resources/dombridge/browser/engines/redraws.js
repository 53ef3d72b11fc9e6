// The random script and the checks of RandomRedrawsIT. A check returns a list of problems.

let state;
window.seedScript = seed => { state = seed + 1; };
const random = below => (state = state * 48271 % 2147483647) % below;
const pick = list => list[random(list.length)];

const { parseFromString } = DOMParser.prototype;
const parse = markup => parseFromString.call(new DOMParser(), markup, "text/html").body;
window.partialParses = 0;
DOMParser.prototype.parseFromString = function (markup, type) {
  partialParses += markup.length < document.body.innerHTML.length / 2;
  return parseFromString.call(this, markup, type);
};

/** Lists a tree's nodes, with the state that markup does not show, and without decorations. */
function describe(node, path = "", lines = []) {
  if (node.nodeType != Node.ELEMENT_NODE) {
    lines.push(`${path} ${node.nodeName} ${JSON.stringify(node.data)}`);
  } else if (node.localName != "ins") {
    const value = ({ name, value }) =>
      name == "class" ? [...node.classList].filter(each => each != "script").sort().join(" ")
      : name == "style" ? [...node.style].filter(each => each != "color").join()
      : name == "data-script" ? "" : value;
    const attributes = [...node.attributes].filter(value).map(each => each.name + "=" + value(each));
    path += "/" + node.nodeName;
    lines.push(`${path} ${attributes.sort()} ${node.value} ${node.selected}`);
    for (const child of (node.content ?? node).childNodes) describe(child, path, lines);
  }
  return lines;
}

window.problemsWithFreshness = (before, after) => {
  const [shown, fresh] = [document.body, parse(after)].map(body => describe(body));
  const at = [...shown, null].findIndex((line, i) => line != fresh[i]);
  return at < 0 ? [] : [`shown: ${shown.slice(at, at + 3)}`, `fresh: ${fresh.slice(at, at + 3)}`];
};

const CONTAINERS = "main,div,section,p,ul,li,td,span,x-y";
let decorations = [];

window.decorate = () => {
  for (let i = 0; i < 5; i++) {
    const element = pick($$("body [title]"));
    const added = document.createElement("ins");
    element.classList.add("script");
    element.style.color = "red";
    element.dataset.script = "1";
    if (element.matches(CONTAINERS)) element.insertBefore(added, pick([...element.childNodes, null]));
    decorations.push({ element, title: element.getAttribute("title"), added: added.parentNode && added });
  }
};

window.problemsWithDecorations = (before, after) => {
  const [old, next] = [before, after].map(parse);
  /** Tells whether an element is certainly itself: by its id, or as it is just what it was. */
  const isItself = title => {
    const [one, other] = [old, next].map(body => body.querySelector(`[title=${title}]`));
    if (!one || !other) return false;
    const [parent, otherParent] = [one, other].map(each => each.parentNode.closest("[title]")?.getAttribute("title"));
    if (one.matches("template")) return one.outerHTML == other.outerHTML && (!!one.id || parent == otherParent && isItself(parent));
    if (one.matches("option")) return one.value == other.value && isItself(parent) && parent == otherParent;
    return !!one.id || (parent == otherParent && (!parent || (one.outerHTML == other.outerHTML && !one.matches("td,input,textarea,select,details,x-y,option") && !one.querySelector("input,textarea,select,details,x-y,template,[id]") && isItself(parent))));
  };
  decorations = decorations.filter(({ title }) => isItself(title));
  const lost = decorations.filter(({ element, title, added }) =>
    $(`[title=${title}]`) != element || !element.matches(".script[data-script]") ||
    element.style.color != "red" || (added && added.parentNode != element));
  return [...lost.map(({ title }) => `${title} lost what the script did: ${[old, next].map(body => body.querySelector(`[title=${title}]`).parentNode.outerHTML)}`), ...problemsWithFreshness(before, after)];
};

/** Does what translators, highlighters, sorters, portals and icon libraries do. */
window.rearrange = () => {
  const element = pick($$("main [title]:not(svg *,select *)"));
  if (!element) return;
  const wrapper = document.createElement("font");
  const texts = [...element.childNodes].filter(each => each instanceof Text && element.matches(CONTAINERS));
  pick([
    () => element.remove(),
    () => { element.before(wrapper); wrapper.append(element); },
    () => { if (element.matches(CONTAINERS)) { wrapper.append(...element.childNodes); element.append(wrapper); } },
    () => element.replaceWith(Object.assign(element.cloneNode(true), { slot: "copy" })),
    // A copy that has left its original's place is one of the script's own elements.
    () => element.parentNode.querySelector("[slot=copy], font") || element.parentNode.prepend(element),
    () => texts.forEach(text => text.replaceWith(Object.assign(wrapper.cloneNode(), { textContent: text.data }))),
    () => texts.forEach(text => text.splitText(text.length >> 1)),
    () => element.normalize(),
  ])();
};

/** Every word that the drawing gained is in the page, and none that it lost is. */
window.problemsWithChanges = (before, after) => {
  const words = body => new Set(body.outerHTML.match(/w\d+x/g));
  const [old, next, shown] = [parse(before), parse(after), document.body].map(words);
  const near = (markup, word) => markup.substr(Math.max(0, markup.indexOf(word) - 300), 600);
  return [
    ...[...next].filter(word => !old.has(word) && !shown.has(word)).map(word => `${word} is missing, of ${near(after, word)}`),
    ...[...old].filter(word => !next.has(word) && shown.has(word)).map(word => `${word} is left in ${near(document.body.outerHTML, word)}, of ${near(before, word)}`),
  ];
};

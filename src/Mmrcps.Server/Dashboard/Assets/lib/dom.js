// Views describe elements, and `draw` changes the page to match. Elements that stay are kept, so a redraw loses no
// focus, typing or click. Text only ever reaches the page as text nodes. The one way in for markup is `parseChart`.

/** @typedef {{ node: HTMLElement | Text, props: Props }} Drawn */

/** @param {Props | Child} part @returns {part is Props} */
const isProps = (part) => typeof part === 'object' && !Array.isArray(part) && !('tag' in part);

/** A function for each tag, which takes the element's attributes if it has any, and then its children. */
export const tags = new Proxy(
  /** @type {Record<keyof HTMLElementTagNameMap, (first?: Props | Child, ...rest: Child[]) => VirtualElement>} */ ({}),
  {
    get:
      (_, tag) =>
      (/** @type {Props | Child} */ first, /** @type {Child[]} */ ...rest) =>
        isProps(first) ? { tag, props: first, children: rest } : { tag, props: {}, children: [first, ...rest] },
  },
);

/** @type {WeakMap<Element, Map<string, Drawn>>} */
const drawnIn = new WeakMap();

/**
 * A child is known by its key or its place. One that is absent keeps its place, so its siblings keep theirs.
 * @param {Child[]} children @param {string} prefix @returns {[string, VirtualElement | string][]}
 */
const keyed = (children, prefix) =>
  children.flatMap((child, i) => {
    if (!child) return [];
    if (Array.isArray(child)) return keyed(child, `${prefix}${i}.`);
    const name = typeof child === 'string' ? i : `${child.tag} ${child.props.key ?? child.props.id ?? i}`;
    return [[prefix + name, child]];
  });

/** @param {HTMLElement} parent @param {Child[]} children */
export function draw(parent, children) {
  /** @type {(() => void)[]} */
  const refs = [];
  drawChildren(parent, children, refs);
  for (const ref of refs) ref();
}

/** @param {HTMLElement} parent @param {Child[]} children @param {(() => void)[]} refs */
function drawChildren(parent, children, refs) {
  const [before, wanted] = [drawnIn.get(parent) ?? new Map(), new Map(keyed(children, ''))];
  /** @type {Map<string, Drawn>} */
  const now = new Map();
  for (const [key, { node }] of before) if (!wanted.has(key)) node.remove();

  let next = parent.firstChild;
  for (const [key, child] of wanted) {
    const isText = typeof child === 'string';
    const { node, props } = before.get(key) ?? {
      node: isText ? new Text() : document.createElement(child.tag),
      props: {},
    };
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    if (!isText) drawElement(node, props, child, refs);
    else if (node.data !== child) node.data = child;
    now.set(key, { node, props: isText ? props : child.props });
  }
  drawnIn.set(parent, now);
}

/** A handler that returned false would cancel its event. @param {any} handle */
const listener = (handle) => (/** @type {Event} */ event) => void handle(event);

/** @param {any} element @param {Props} old @param {VirtualElement} wanted @param {(() => void)[]} refs */
function drawElement(element, old, { props, children }, refs) {
  for (const name of Object.keys({ ...old, ...props })) {
    const value = props[name];
    if (value === old[name] || /^(key|ref|value|checked)$/.test(name)) continue;
    if (name.startsWith('on')) element[name] = value && listener(value);
    else if (name.startsWith('aria-') && value !== undefined) element.setAttribute(name, value);
    else if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : value);
  }
  drawChildren(element, children, refs);
  if ('checked' in props) element.checked = Boolean(props.checked);
  if ('value' in props) showValue(element, old, props);
  if (props.ref) refs.push(() => props.ref?.(element));
}

/**
 * What is being typed stays, unless the value itself changes.
 * @param {any} input @param {Props} old @param {Props} props
 */
function showValue(input, old, props) {
  const isTyping = input === document.activeElement && input.tagName === 'INPUT' && props.value === old.value;
  const isGarbled = input.validity?.badInput && !props['aria-invalid'];
  const differs = input.value !== props.value || isGarbled || (input.tagName === 'OPTION' && !('value' in old));
  if (!isTyping && differs) input.value = props.value;
}

/** @param {string} selector @param {ParentNode} within @returns {HTMLElement | null} */
export const find = (selector, within = document) => within.querySelector(selector);

/** @param {string} tag @param {Record<string, string | number>} attributes */
export function svgElement(tag, attributes) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

const asIs = { createHTML: (/** @type {string} */ markup) => markup };
const policy = window.trustedTypes?.createPolicy('charts', asIs) ?? asIs;

/** @param {string} svg A chart from our own server, which has escaped every name in it. @returns {Element} */
export const parseChart = (svg) =>
  new DOMParser().parseFromString(policy.createHTML(svg), 'image/svg+xml').documentElement;

/** Whether the page is in one column. */
export const isNarrow = () => matchMedia('(width < 64rem)').matches;

export const prefersStillness = () => matchMedia('(prefers-reduced-motion: reduce)').matches;

// Working with values that are replaced and never changed.

/** @param {any} root @param {string} path As in `project.activities.3.name`. @returns {any} */
export const valueAt = (root, path) => path.split('.').reduce((node, key) => node?.[key], root) ?? undefined;

/**
 * A copy with some values changed. Whatever that leaves empty is left out.
 * @template T @param {T} root @param {Record<string, unknown>} values By path. @returns {T}
 */
export const withValues = (root, values) =>
  Object.entries(values).reduce((copy, [path, value]) => withValue(copy, path.split('.'), value), root);

/** @param {any} node @param {string[]} keys @param {unknown} value @returns {any} */
function withValue(node, [key, ...rest], value) {
  const child = rest.length > 0 ? withValue(node?.[key], rest, value) : value;
  if (Array.isArray(node)) return node.with(Number(key), child ?? {});
  const entries = Object.entries({ ...node, [key]: child }).filter(([, part]) => (part ?? '') !== '');
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** @type {(value: unknown) => boolean} */
const isObject = (value) => typeof value === 'object' && value !== null;

/** @param {any} a @param {any} b @returns {boolean} */
export const areEqual = (a, b) =>
  a === b || (isObject(a) && isObject(b) && Object.keys({ ...a, ...b }).every((key) => areEqual(a[key], b[key])));

/**
 * Makes in `theirs` the changes that turned `base` into `ours`. Where both changed one value, ours counts.
 * @param {any} base @param {any} ours @param {any} theirs @returns {any}
 */
export function merge(base, ours, theirs) {
  if (areEqual(ours, base)) return theirs;
  if (areEqual(theirs, base) || ![base, ours, theirs].every(isObject)) return ours;
  if (Array.isArray(ours)) {
    const lists = /** @type {{ id?: string }[][]} */ ([base, ours, theirs]);
    if (!lists.every((list) => list.every((item) => item.id))) return ours;
    const [was, mine, now] = lists.map((list) => new Map(list.map((item) => [item.id, item])));
    return [...new Set([...mine.keys(), ...now.keys()])].flatMap(
      (id) => merge(was.get(id), mine.get(id), now.get(id)) ?? [],
    );
  }
  const keys = Object.keys({ ...theirs, ...ours });
  return Object.fromEntries(keys.map((key) => [key, merge(base[key], ours[key], theirs[key])]));
}

/**
 * Remembers the last answer, for as long as the arguments are the very same.
 * @template {(...values: any[]) => unknown} F @param {F} compute @returns {F}
 */
export function memo(compute) {
  /** @type {{ values: unknown[], answer: unknown } | undefined} */
  let last;
  return /** @type {F} */ (
    (...values) => {
      if (!last || values.some((value, i) => value !== last?.values[i])) last = { values, answer: compute(...values) };
      return last.answer;
    }
  );
}

/**
 * Remembers an answer for each object, for as long as that lives.
 * @template {object} Key @template Answer @param {(key: Key) => Answer} compute @returns {(key: Key) => Answer}
 */
export function cached(compute) {
  const answers = new WeakMap();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key);
  };
}

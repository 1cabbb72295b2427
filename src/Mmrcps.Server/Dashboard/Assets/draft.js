// The open project with the edits that have been made to it. An edit makes a new project, so earlier runs keep theirs.
/** @import * as V1 from '../contract' */

/**
 * A copy with one value changed. Whatever that leaves empty is left out.
 * @param {any} node @param {string[]} keys @param {unknown} value @returns {any}
 */
function withValue(node, [key, ...rest], value) {
  const child = rest.length > 0 ? withValue(node?.[key], rest, value) : value;
  if (Array.isArray(node)) return node.with(Number(key), child ?? {});
  const entries = Object.entries({ ...node, [key]: child }).filter(([, part]) => (part ?? '') !== '');
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** It fires `change` after each edit. A path is as in `activities.3.modes.0.duration`. */
class Draft extends EventTarget {
  /** @type {V1.Project} */
  project = { activities: [] };
  /** @type {{ project: V1.Project, paths: string }[]} */
  #history = [];

  get canUndo() {
    return this.#history.length > 0;
  }

  /** @param {V1.Project} project */
  open(project) {
    this.#history = [];
    this.#become(project);
  }

  /** @param {string} path @returns {any} */
  get(path) {
    return path.split('.').reduce((/** @type {any} */ node, key) => node?.[key], this.project) ?? undefined;
  }

  /**
   * @param {Record<string, unknown>} values By path.
   * @param {boolean} goesOn Whether it is more of the same typing, to be undone with the last edit.
   */
  set(values, goesOn = false) {
    const paths = Object.keys(values).join();
    if (!goesOn || this.#history.at(-1)?.paths !== paths) this.#history.push({ project: this.project, paths });
    this.#become(
      Object.entries(values).reduce(
        (project, [path, value]) => withValue(project, path.split('.'), value),
        this.project,
      ),
    );
  }

  undo() {
    this.#become(this.#history.pop()?.project ?? this.project);
  }

  /** @param {V1.Project} project */
  #become(project) {
    this.project = project;
    this.dispatchEvent(new Event('change'));
  }
}

export const draft = new Draft();

// Which of a project's groups are folded.
/** @import * as V1 from '../contract' */
import { el, fill, find } from './dom.js';

const MOST_LEVELS = 8;
const levels = /** @type {HTMLSelectElement} */ (find('#levels'));

/** It fires `change` when a group is folded or unfolded. */
class Outline extends EventTarget {
  /** The ids of the folded groups. It is replaced, never changed. @type {string[]} */
  folded = [];
  /** @type {V1.Group[]} */
  #groups = [];
  /** @type {Map<string | undefined, V1.Group>} */
  #byId = new Map();

  /** @param {V1.Project} project */
  open({ groups = [] }) {
    [this.#groups, this.#byId, this.folded] = [groups, new Map(groups.map((group) => [group.id, group])), []];
    const deepest = groups.reduce((most, { id }) => Math.max(most, this.#lineOf(id, MOST_LEVELS).length), 0);
    const options = Array.from({ length: deepest }, (_, i) => el('option', { value: `${i + 1}` }, `Level ${i + 1}`));
    fill(levels, el('option', { value: '0' }, 'All levels'), ...options).hidden = deepest === 0;
  }

  /** @param {string} id @param {boolean} folded */
  fold(id, folded) {
    this.#become([...this.folded.filter((other) => other !== id), ...(folded ? [id] : [])]);
  }

  /** Folds the groups at a level, from 1, and no others. At 0 there are none. @param {number} level */
  foldAt(level) {
    this.#become(this.#groups.map(({ id }) => id).filter((id) => this.#lineOf(id, level + 1).length === level));
  }

  /** Unfolds a group and those that it is in. @param {string | undefined} id */
  unfoldTo(id) {
    const line = new Set(this.#lineOf(id, Infinity));
    if (this.folded.some((other) => line.has(other))) this.#become(this.folded.filter((other) => !line.has(other)));
  }

  /** A group and those that it is in. @param {string | undefined} id @param {number} most */
  #lineOf(id, most) {
    const line = [];
    for (let group = this.#byId.get(id); group && line.length < most; group = this.#byId.get(group.parentId)) {
      line.push(group.id);
    }
    return line;
  }

  /** @param {string[]} folded */
  #become(folded) {
    this.folded = folded;
    this.dispatchEvent(new Event('change'));
  }
}

export const outline = new Outline();

levels.addEventListener('change', () => outline.foldAt(Number(levels.value)));

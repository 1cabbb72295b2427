// Makes the server's Gantt chart interactive. Only the rows in view are in the page, so its size does not matter, and
// rows are filtered, folded and hidden here, so that none of that waits for the server.
/** @import { Link, Row } from './gantt-parts.js' */
import { find, prefersStillness, svgElement } from '../lib/dom.js';
import { count } from '../lib/wording.js';
import { elementsOf, keyOf, rerouted, takeApart } from './gantt-parts.js';

/**
 * What to show. Rows are known by their keys.
 * @typedef {object} Scene
 * @property {string} svg
 * @property {Set<string>} [shown] Unset: all.
 * @property {Set<string>} folded
 * @property {Set<string>} critical The groups that hold critical work, which shows on them when they are folded.
 * @property {string} [selected]
 * @property {{ ask: object, key?: string }} [sought] Each new ask brings its row into view.
 * @property {number} [time] That of the stage on show.
 * @property {(key: string) => 'later' | 'now' | ''} phaseOf When each row is scheduled, against that stage.
 */

const SPARE_ROWS = 12;

/** A chart with no more rows than this is shown whole, and scrolls with the page. */
const MOST_ROWS_WHOLE = 60;

/** @param {Element | null} element @param {string} name */
const datum = (element, name) => Number(element?.getAttribute(`data-${name}`));

export class Gantt {
  #asks;
  /** @type {HTMLElement} */
  #scroller = document.createElement('div');
  #observer = new ResizeObserver(() => this.#showRows());
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Element} */
  #chart = svgElement('svg', {});
  /** @type {Element} */
  #layer = svgElement('g', {});
  /** @type {Element} */
  #linkLayer = svgElement('g', {});
  #cursor = svgElement('path', { class: 'cursor' });
  /** The heights of what is above the rows and below them. */
  #margins = { top: 0, bottom: 0 };
  /** @type {Row[]} */
  #all = [];
  /** Those that the scene shows. @type {Row[]} */
  #rows = [];
  /** Each shown key's position. @type {Map<string | undefined, number>} */
  #rowOf = new Map();
  /** @type {Link[]} */
  #links = [];
  /** The rows at either end of the selected one's links. @type {Set<string>} */
  #linked = new Set();
  #window = '';
  /** @type {object | undefined} */
  #answered;

  /** @param {{ select: (key?: string) => unknown, fold: (key: string, folds: boolean) => unknown }} asks */
  constructor(asks) {
    this.#asks = asks;
  }

  get #rowHeight() {
    return datum(this.#layer, 'row-height');
  }

  /** @param {HTMLElement} scroller @param {Scene | undefined} scene */
  show(scroller, scene) {
    if (scroller !== this.#scroller) this.#attach(scroller);
    const before = this.#scene;
    this.#scene = scene;
    if (!scene) return scroller.replaceChildren();

    const bars = scene.svg === before?.svg ? undefined : this.#load(scene.svg);
    if (bars || scene.shown !== before?.shown) this.#arrange(scene.shown);
    if (before && scene.shown !== before.shown && scene.folded.size === 0 && before.folded.size === 0) {
      scroller.scrollTop = 0;
    }
    const isSought = scene.sought && scene.sought.ask !== this.#answered;
    if (isSought) this.#scrollTo(scene.sought?.key);
    this.#refresh(scene);
    if (bars && !prefersStillness()) this.#slideFrom(bars);
    if (!isSought) return;
    this.#answered = scene.sought?.ask;
    this.#rows[this.#rowOf.get(scene.sought?.key) ?? -1]?.element?.scrollIntoView({ block: 'nearest' });
  }

  /** Where a period falls, in pixels. @param {number} period */
  x(period) {
    const [first, last, left, right] = ['first', 'last', 'left', 'right'].map((name) => datum(this.#layer, name));
    return left + (right - left) * Math.min(1, Math.max(0, (period - first) / (last - first)));
  }

  /** @param {HTMLElement} scroller */
  #attach(scroller) {
    [this.#scroller, this.#scene] = [scroller, undefined];
    this.#observer.disconnect();
    this.#observer.observe(scroller);
    scroller.addEventListener('scroll', () => this.#showRows(), { passive: true });
    scroller.addEventListener('keydown', (event) => this.#press(event));
    scroller.addEventListener('click', (event) => this.#click(event));
    find('#more-rows')?.addEventListener('click', () => scroller.scrollBy(0, 0.8 * scroller.clientHeight));
  }

  /** @param {string} svg @returns {Map<string, number>} Where each bar in view was before. */
  #load(svg) {
    const works = [...this.#layer.querySelectorAll(':scope > :not(.later) .work')];
    const { frame: chart, rows, links } = takeApart(svg);
    const [head, layer, linkLayer] = ['.head', '.rows', '.links'].map((name) => find(name, chart) ?? chart);
    [this.#chart, this.#layer, this.#linkLayer, this.#all, this.#links] = [chart, layer, linkLayer, rows, links];
    layer.before(this.#cursor);
    layer.after(linkLayer);

    // The head moves to a drawing of its own, whose axis stays in view.
    const [top, width] = [datum(head, 'height'), chart.getAttribute('width') ?? 0];
    const bottom = Number(chart.getAttribute('height')) - top - rows.length * this.#rowHeight;
    const axis = svgElement('svg', { class: 'chart axis-bar', width, height: top, 'aria-hidden': 'true' });
    axis.style.top = `${-datum(head, 'key-height')}px`;
    axis.append(head);
    this.#margins = { top, bottom };
    this.#scroller.replaceChildren(axis, chart);
    return new Map(works.map((work) => [keyOf(work.parentElement ?? work), datum(work, 'x')]));
  }

  /** @param {Scene['shown']} shown */
  #arrange(shown) {
    this.#rows = shown ? this.#all.filter(({ key }) => shown.has(key)) : this.#all;
    this.#rowOf = new Map(this.#rows.map(({ key }, i) => [key, i]));
    const height = this.#rows.length * this.#rowHeight + this.#margins.bottom;
    this.#chart.setAttribute('viewBox', `0 ${this.#margins.top} ${this.#chart.getAttribute('width')} ${height}`);
    this.#chart.setAttribute('height', String(height));
    this.#scroller.classList.toggle('long', this.#rows.length > MOST_ROWS_WHOLE);
    this.#window = '';
  }

  /** The top of a row that is shown. @param {string} key */
  #y(key) {
    return this.#margins.top + (this.#rowOf.get(key) ?? 0) * this.#rowHeight;
  }

  /** Scrolls a long chart just far enough to show a row. @param {string | undefined} key */
  #scrollTo(key) {
    const row = this.#rowOf.get(key);
    if (row === undefined) return;
    const room = this.#scroller.clientHeight - this.#margins.top;
    const [least, most] = [(row + 3) * this.#rowHeight - room, (row - 1) * this.#rowHeight];
    this.#scroller.scrollTop = Math.min(most, Math.max(least, this.#scroller.scrollTop));
  }

  /** @param {Scene} scene */
  #refresh({ selected = '', time, phaseOf }) {
    const links = selected ? this.#links.filter(({ ends }) => ends.includes(selected)) : [];
    const drawn = links.filter(({ ends }) => ends.every((end) => this.#rowOf.has(end) && phaseOf(end) !== 'later'));
    this.#linked = new Set(links.flatMap(({ ends }) => ends));
    this.#linkLayer.replaceChildren(...elementsOf(drawn));
    for (const { element, ends } of drawn) {
      const [from, to] = ends.map((end) => this.#y(end) + this.#rowHeight / 2);
      element?.setAttribute('d', rerouted(element.getAttribute('d') ?? '', from, to, this.#rowHeight));
    }
    const height = this.#margins.top + this.#rows.length * this.#rowHeight;
    this.#cursor.setAttribute('d', time === undefined ? '' : `M${this.x(time)} 0v${height}`);
    this.#showRows();
    for (const row of this.#layer.children) this.#mark(row);
  }

  #showRows() {
    const [{ scrollTop, scrollHeight, clientHeight }, more] = [this.#scroller, find('#more-rows')];
    const below = Math.floor((scrollHeight - scrollTop - clientHeight) / this.#rowHeight);
    if (more && (below > 0 || !more.hidden)) {
      Object.assign(more, { hidden: !(below > 0), textContent: `${count(below, 'more row')} ↓` });
    }

    // The window moves in strides, so that most scroll events have nothing to do.
    const first = Math.max(0, (Math.floor(scrollTop / this.#rowHeight / SPARE_ROWS) - 2) * SPARE_ROWS);
    const end = first + Math.ceil(clientHeight / this.#rowHeight) + 4 * SPARE_ROWS;
    if (this.#window === `${first} ${end}`) return;
    this.#window = `${first} ${end}`;
    const rows = elementsOf(this.#rows.slice(first, end));
    for (const row of rows) this.#mark(row).setAttribute('transform', `translate(0 ${this.#y(keyOf(row))})`);
    this.#layer.replaceChildren(...rows);
  }

  /** @param {Element} row */
  #mark(row) {
    const key = keyOf(row);
    const phase = this.#scene?.phaseOf(key);
    row.classList.toggle('later', phase === 'later');
    row.classList.toggle('now', phase === 'now');
    const isFolded = row.classList.toggle('folded', Boolean(this.#scene?.folded.has(key)));
    if (this.#scene?.critical.has(key)) find('.work', row)?.classList.toggle('critical', isFolded);
    row.classList.toggle('selected', key === this.#scene?.selected);
    row.classList.toggle('linked', this.#linked.has(key));
    return row;
  }

  /** @param {Map<string, number>} before Where each row's bar was. */
  #slideFrom(before) {
    for (const row of this.#layer.children) {
      const [work, from] = [row.querySelector('.work'), before.get(keyOf(row))];
      if (work && from !== undefined && from !== datum(work, 'x')) {
        work.animate(
          { transform: [`translateX(${from - datum(work, 'x')}px)`, 'none'] },
          { duration: 250, easing: 'ease-out' },
        );
      }
    }
  }

  /** A group's name folds it, and the rest of a row selects it. @param {MouseEvent} event */
  #click({ target, clientX }) {
    const row = target instanceof Element && target.closest('.row, .group');
    const isOnName = clientX - this.#scroller.getBoundingClientRect().x < datum(this.#layer, 'left');
    if (row && isOnName && row.matches('.group:not(.empty)')) this.#asks.fold(keyOf(row), !row.matches('.folded'));
    else this.#asks.select(row && keyOf(row) !== this.#scene?.selected ? keyOf(row) : undefined);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: 20, PageUp: -20, End: Infinity, Home: -Infinity };
    const [move, selected] = [moves[event.key], this.#scene?.selected];
    if (event.key === 'Escape') {
      this.#asks.select(undefined);
    } else if (selected?.startsWith('g') && /^Arrow(Left|Right)$/.test(event.key)) {
      this.#asks.fold(selected, event.key === 'ArrowLeft');
    } else if (move && this.#rows.length > 0) {
      event.preventDefault();
      const row = (this.#rowOf.get(selected) ?? -1) + move;
      this.#asks.select(this.#rows[Math.max(0, Math.min(this.#rows.length - 1, row))].key);
    }
  }
}

// Makes the server's Gantt chart interactive. Only the rows in view are in the page, so its size does not matter.
/** @import { Link, Row } from './gantt-parts.js' */
/** @typedef {(key: string) => 'later' | 'now' | 'earlier' | ''} Phases When each row is scheduled. */
import { fill, find, prefersStillness, svgElement } from './dom.js';
import { elementsOf, keyOf, takeApart } from './gantt-parts.js';
import { count } from './wording.js';

const SPARE_ROWS = 12;

/** A chart with no more rows than this is shown whole, and scrolls with the page. */
const MOST_ROWS_WHOLE = 60;

/** @param {Element} element @param {string} name */
const datum = (element, name) => Number(element.getAttribute(`data-${name}`));

export class Gantt {
  /** The selected row's key. @type {string | undefined} */
  selected;
  onselect = () => {};
  /** Asks for a group to be folded or unfolded. @type {(key: string, folded: boolean) => void} */
  onfold = () => {};
  #scroller;
  #more;
  /** @type {Element} */
  #layer = svgElement('g', {});
  /** @type {Element} */
  #linkLayer = svgElement('g', {});
  #cursor = svgElement('path', { class: 'cursor' });
  /** @type {Row[]} */
  #rows = [];
  /** @type {Link[]} */
  #links = [];
  /** Each key's row. @type {Map<string, number>} */
  #rowOf = new Map();
  /** The rows at either end of the selected one's links. @type {Set<string>} */
  #linked = new Set();
  /** @type {Phases} */
  #phaseOf = () => '';
  #window = '';

  /** @param {HTMLElement} scroller @param {HTMLElement} more A button that says how many rows are out of sight. */
  constructor(scroller, more) {
    this.#scroller = scroller;
    this.#more = more;
    new ResizeObserver(() => this.#showRows()).observe(scroller);
    scroller.addEventListener('scroll', () => this.#showRows(), { passive: true });
    scroller.addEventListener('keydown', (event) => this.#press(event));
    scroller.addEventListener('click', (event) => this.#click(event));
    more.addEventListener('click', () => scroller.scrollBy(0, 0.8 * scroller.clientHeight));
  }

  get #rowHeight() {
    return datum(this.#layer, 'row-height');
  }

  /** @param {string} svg */
  load(svg) {
    const before = new Map(
      [...this.#layer.querySelectorAll(':scope > :not(.later) .work')].map((work) => [
        keyOf(work.parentElement ?? work),
        datum(work, 'x'),
      ]),
    );
    const { frame: chart, rows, links } = takeApart(svg);
    [this.#layer, this.#linkLayer] = [find('.rows', chart), find('.links', chart)];
    [this.#rows, this.#links] = [rows, links];
    this.#rowOf = new Map(rows.map((row, i) => [row.key, i]));
    this.#layer.before(this.#cursor);
    this.#layer.after(this.#linkLayer);

    // The head moves to a drawing of its own, whose axis stays in view.
    const head = find('.head', chart);
    const [top, width, height] = [
      datum(head, 'height'),
      chart.getAttribute('width') ?? 0,
      Number(chart.getAttribute('height')),
    ];
    const axis = svgElement('svg', { class: 'chart axis-bar', width, height: top, 'aria-hidden': 'true' });
    axis.style.top = `${-datum(head, 'key-height')}px`;
    chart.setAttribute('viewBox', `0 ${top} ${width} ${height - top}`);
    chart.setAttribute('height', String(height - top));
    this.#scroller.classList.toggle('long', rows.length > MOST_ROWS_WHOLE);
    fill(this.#scroller, fill(axis, head), chart);
    this.#window = '';
    this.#refresh();
    if (!prefersStillness()) this.#slideFrom(before);
  }

  clear() {
    [this.selected, this.#rows, this.#links] = [undefined, [], []];
    this.#rowOf.clear();
    fill(this.#layer);
    fill(this.#scroller);
  }

  /** Where a period falls, in pixels. @param {number} period */
  x(period) {
    const [first, last, left, right] = ['first', 'last', 'left', 'right'].map((name) => datum(this.#layer, name));
    return left + (right - left) * Math.min(1, Math.max(0, (period - first) / (last - first)));
  }

  /** Shows the chart as it stood at one stage, or else whole. @param {Phases} phaseOf @param {number} [time] */
  reveal(phaseOf = () => '', time = undefined) {
    this.#phaseOf = phaseOf;
    this.#cursor.setAttribute(
      'd',
      time === undefined ? '' : `M${this.x(time)} 0v${(this.#rows.length + 20) * this.#rowHeight}`,
    );
    this.#refresh();
  }

  /** @param {string | undefined} key */
  select(key) {
    this.selected = key;
    if (key !== undefined) this.scrollTo(key);
    this.#refresh();
    this.onselect();
    this.#layer.querySelector('.selected')?.scrollIntoView({ block: 'nearest' });
  }

  /** Scrolls a long chart just far enough to show a row. @param {string} key */
  scrollTo(key) {
    const row = this.#rowOf.get(key);
    if (row === undefined) return;
    const room = this.#scroller.clientHeight - find('.axis-bar', this.#scroller).clientHeight;
    const [least, most] = [(row + 3) * this.#rowHeight - room, (row - 1) * this.#rowHeight];
    this.#scroller.scrollTop = Math.min(most, Math.max(least, this.#scroller.scrollTop));
  }

  #refresh() {
    const { selected } = this;
    const links = selected === undefined ? [] : this.#links.filter(({ ends }) => ends.includes(selected));
    this.#linked = new Set(links.flatMap(({ ends }) => ends));
    fill(
      this.#linkLayer,
      ...elementsOf(links.filter(({ ends }) => ends.every((end) => this.#phaseOf(end) !== 'later'))),
    );
    this.#showRows();
    for (const row of this.#layer.children) this.#mark(row);
  }

  #showRows() {
    const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
    const below = Math.floor((scrollHeight - scrollTop - clientHeight) / this.#rowHeight);
    this.#more.hidden = !(below > 0);
    if (below > 0) this.#more.textContent = `${count(below, 'more row')} ↓`;

    // The window moves in strides, so that most scroll events have nothing to do.
    const first = Math.max(0, (Math.floor(scrollTop / this.#rowHeight / SPARE_ROWS) - 2) * SPARE_ROWS);
    const end = first + Math.ceil(clientHeight / this.#rowHeight) + 4 * SPARE_ROWS;
    if (this.#window !== `${first} ${end}`) {
      this.#window = `${first} ${end}`;
      fill(this.#layer, ...elementsOf(this.#rows.slice(first, end)).map((row) => this.#mark(row)));
    }
  }

  /** @param {Element} row */
  #mark(row) {
    const key = keyOf(row);
    const phase = this.#phaseOf(key);
    row.classList.toggle('later', phase === 'later');
    row.classList.toggle('now', phase === 'now');
    row.classList.toggle('selected', key === this.selected);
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
    if (row && isOnName && row.matches('.group:not(.empty)')) this.onfold(keyOf(row), !row.matches('.folded'));
    else this.select(row && keyOf(row) !== this.selected ? keyOf(row) : undefined);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: 20, PageUp: -20, End: Infinity, Home: -Infinity };
    const move = moves[event.key];
    if (event.key === 'Escape') {
      this.select(undefined);
    } else if (this.selected?.startsWith('g') && /^Arrow(Left|Right)$/.test(event.key)) {
      this.onfold(this.selected, event.key === 'ArrowLeft');
    } else if (move && this.#rows.length > 0) {
      event.preventDefault();
      const row = (this.#rowOf.get(this.selected ?? '') ?? -1) + move;
      this.select(this.#rows[Math.max(0, Math.min(this.#rows.length - 1, row))].key);
    }
  }
}

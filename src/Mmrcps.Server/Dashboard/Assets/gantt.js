// Makes the server's Gantt chart interactive. Only the rows in view are in the page, so its size does not matter.
/** @import { Link, Row } from './gantt-parts.js' */
import { fill, find, prefersStillness, svgElement } from './dom.js';
import { elementsOf, takeApart } from './gantt-parts.js';

const SPARE_ROWS = 12;

/** @param {Element} element @param {string} name */
const datum = (element, name) => Number(element.getAttribute(`data-${name}`));

export class Gantt {
  /** The selected activity's position in the project. @type {number | undefined} */
  selected;
  onselect = () => {};
  #scroller;
  /** @type {Element} */
  #layer = svgElement('g', {});
  /** @type {Element} */
  #linkLayer = svgElement('g', {});
  #cursor = svgElement('path', { class: 'cursor' });
  /** @type {Row[]} */
  #rows = [];
  /** @type {Link[]} */
  #links = [];
  /** Each activity's row. @type {Map<number, number>} */
  #rowOf = new Map();
  /** The activities at either end of the selected one's links. @type {Set<number>} */
  #linked = new Set();
  /** @type {(activity: number) => 'later' | 'now' | 'earlier' | ''} */
  #phaseOf = () => '';
  #window = '';

  /** @param {HTMLElement} scroller */
  constructor(scroller) {
    this.#scroller = scroller;
    scroller.addEventListener('scroll', () => this.#showRows(), { passive: true });
    scroller.addEventListener('keydown', (event) => this.#press(event));
    scroller.addEventListener('click', ({ target }) => {
      const row = target instanceof Element && target.closest('.row');
      this.select(row && datum(row, 'activity') !== this.selected ? datum(row, 'activity') : undefined);
    });
  }

  get #rowHeight() {
    return datum(this.#layer, 'row-height');
  }

  /** @param {string} svg */
  load(svg) {
    const before = new Map(
      [...this.#layer.querySelectorAll('.row:not(.later) .work')].map((work) => [
        datum(work.parentElement ?? work, 'activity'),
        datum(work, 'x'),
      ]),
    );
    const { frame: chart, rows, links } = takeApart(svg);
    [this.#layer, this.#linkLayer] = [find('.rows', chart), find('.links', chart)];
    [this.#rows, this.#links] = [rows, links];
    this.#rowOf = new Map(rows.map((row, i) => [row.activity, i]));
    this.#layer.before(this.#cursor);
    this.#layer.after(this.#linkLayer);

    // The axis moves to a drawing of its own, which stays in view.
    const head = find('.head', chart);
    const [top, width, height] = [
      datum(head, 'height'),
      chart.getAttribute('width') ?? 0,
      Number(chart.getAttribute('height')),
    ];
    const axis = svgElement('svg', { class: 'chart axis-bar', width, height: top, 'aria-hidden': 'true' });
    chart.setAttribute('viewBox', `0 ${top} ${width} ${height - top}`);
    chart.setAttribute('height', String(height - top));
    fill(this.#scroller, fill(axis, head), chart);
    this.#window = '';
    this.#refresh();
    if (!prefersStillness()) this.#slideFrom(before);
  }

  clear() {
    [this.selected, this.#rows, this.#links] = [undefined, [], []];
    fill(this.#layer);
    fill(this.#scroller);
  }

  /** Where a period falls, in pixels. @param {number} period */
  x(period) {
    const [first, last, left, right] = ['first', 'last', 'left', 'right'].map((name) => datum(this.#layer, name));
    return left + (right - left) * Math.min(1, Math.max(0, (period - first) / (last - first)));
  }

  /**
   * Shows the chart as it stood at one stage, or with no arguments the whole of it.
   * @param {(activity: number) => 'later' | 'now' | 'earlier' | ''} phaseOf When each activity is scheduled.
   * @param {number} [time]
   */
  reveal(phaseOf = () => '', time = undefined) {
    this.#phaseOf = phaseOf;
    this.#cursor.setAttribute(
      'd',
      time === undefined ? '' : `M${this.x(time)} 0v${(this.#rows.length + 20) * this.#rowHeight}`,
    );
    this.#refresh();
  }

  /** @param {number | undefined} activity */
  select(activity) {
    this.selected = activity;
    if (activity !== undefined) this.scrollTo(activity);
    this.#refresh();
    this.onselect();
  }

  /** Scrolls the chart just far enough to show an activity. @param {number} activity */
  scrollTo(activity) {
    const row = this.#rowOf.get(activity);
    if (row === undefined) return;
    const room = this.#scroller.clientHeight - find('.axis-bar', this.#scroller).clientHeight;
    const [least, most] = [(row + 2) * this.#rowHeight - room, (row - 1) * this.#rowHeight];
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
    // The window moves in strides, so that most scroll events have nothing to do.
    const first = Math.max(0, (Math.floor(this.#scroller.scrollTop / this.#rowHeight / SPARE_ROWS) - 1) * SPARE_ROWS);
    const end = first + Math.ceil(this.#scroller.clientHeight / this.#rowHeight) + 3 * SPARE_ROWS;
    if (this.#window !== `${first} ${end}`) {
      this.#window = `${first} ${end}`;
      fill(this.#layer, ...elementsOf(this.#rows.slice(first, end)).map((row) => this.#mark(row)));
    }
  }

  /** @param {Element} row */
  #mark(row) {
    const activity = datum(row, 'activity');
    const phase = this.#phaseOf(activity);
    row.classList.toggle('later', phase === 'later');
    row.classList.toggle('now', phase === 'now');
    row.classList.toggle('selected', activity === this.selected);
    row.classList.toggle('linked', this.#linked.has(activity));
    return row;
  }

  /** @param {Map<number, number>} before Where each activity's bar was. */
  #slideFrom(before) {
    for (const row of this.#layer.children) {
      const [work, from] = [row.querySelector('.work'), before.get(datum(row, 'activity'))];
      if (work && from !== undefined && from !== datum(work, 'x')) {
        work.animate(
          { transform: [`translateX(${from - datum(work, 'x')}px)`, 'none'] },
          { duration: 250, easing: 'ease-out' },
        );
      }
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: 20, PageUp: -20, End: Infinity, Home: -Infinity };
    const move = moves[event.key];
    if (event.key === 'Escape') {
      this.select(undefined);
    } else if (move && this.#rows.length > 0) {
      event.preventDefault();
      const row = (this.#rowOf.get(this.selected ?? -1) ?? -1) + move;
      this.select(this.#rows[Math.max(0, Math.min(this.#rows.length - 1, row))].activity);
      this.#layer.querySelector('.selected')?.scrollIntoView({ block: 'nearest' });
    }
  }
}

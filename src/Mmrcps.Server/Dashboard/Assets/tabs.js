import { find } from './dom.js';

const tabs = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('[role=tab]')]);

/** @param {HTMLElement} chosen */
function choose(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    find(`#${tab.getAttribute('aria-controls')}`).hidden = tab !== chosen;
  }
}

for (const [i, tab] of tabs.entries()) {
  tab.addEventListener('click', () => choose(tab));
  tab.addEventListener('keydown', (event) => {
    /** @type {Record<string, HTMLElement | undefined>} */
    const targets = {
      ArrowLeft: tabs.at(i - 1),
      ArrowRight: tabs[(i + 1) % tabs.length],
      Home: tabs[0],
      End: tabs.at(-1),
    };
    const target = targets[event.key];
    if (!target?.checkVisibility()) return;
    event.preventDefault();
    target.focus();
    target.click();
  });
}

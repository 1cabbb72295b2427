import { find, isNarrow } from './dom.js';

/** Chooses one of a list's tabs, or none. @param {Element} list @param {Element} [chosen] */
export function chooseTab(list, chosen) {
  for (const tab of list.querySelectorAll('button')) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen || !chosen ? 0 : -1;
    find(`#${tab.getAttribute('aria-controls')}`).hidden = tab !== chosen;
  }
}

/** Shows or hides a tab. The chosen one gives way to its list's first. @param {string} id @param {boolean} shown */
export function offerTab(id, shown) {
  const tab = find(`#${id}-tab`);
  tab.hidden = !shown;
  if (!shown && tab.ariaSelected === 'true') find('button:not([hidden])', tab.parentElement ?? tab).click();
}

for (const list of document.querySelectorAll('[role=tablist]')) {
  for (const tab of list.querySelectorAll('button')) {
    // Above the charts, a side panel can be put away again.
    tab.addEventListener('click', ({ isTrusted }) => {
      const closes = isTrusted && tab.ariaSelected === 'true' && list.closest('aside') && isNarrow();
      chooseTab(list, closes ? undefined : tab);
    });
    tab.addEventListener('keydown', (event) => {
      const tabs = [...list.querySelectorAll('button')].filter((other) => other.checkVisibility());
      const i = tabs.indexOf(tab);
      /** @type {Record<string, HTMLElement | undefined>} */
      const targets = {
        ArrowLeft: tabs.at(i - 1),
        ArrowRight: tabs[(i + 1) % tabs.length],
        Home: tabs[0],
        End: tabs.at(-1),
      };
      const target = targets[event.key];
      if (!target) return;
      event.preventDefault();
      target.focus();
      target.click();
    });
  }
}

const CONTROLS = ':is(button, input, select, a[href], [tabindex="0"]):not([tabindex="-1"], :disabled)';

/**
 * Runs a change of the page. If that takes away the control that has the focus, the nearest one gets it.
 * @param {() => void} change
 */
export function keepFocus(change) {
  const focused = document.activeElement;
  const around = [];
  for (let element = focused; element && element !== document.body; element = element.parentElement) {
    around.push(element);
  }

  change();
  const now = document.activeElement;
  if (now !== document.body && now?.checkVisibility()) return;
  for (const element of around.length > 0 ? [...around, document.body] : []) {
    const controls = [...(element.matches(CONTROLS) ? [element] : []), ...element.querySelectorAll(CONTROLS)];

    // A field is the last resort, since on a phone it brings up the keyboard.
    const shown = controls.filter((control) => control.checkVisibility());
    const nearest = shown.find((control) => control.tagName !== 'INPUT') ?? shown[0];
    if (nearest instanceof HTMLElement) return nearest.focus({ preventScroll: true });
  }
}

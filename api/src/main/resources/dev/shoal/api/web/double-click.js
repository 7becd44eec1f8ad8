// The first click of a double click may put another control under the pointer, which the second must not set off.
import { fill } from "./dom.js";

const ACTION = "a, button";
const SETTLE_MILLIS = 700;

/** For the whole page. A second click still ticks the same checkbox again, or selects a word. */
export function ignoreRepeats() {
  let first = null;
  function onClick(event) {
    const control = event.target.closest("label") ?? event.target.closest(`${ACTION}, summary, input`);
    if (event.target.closest(".settling")) return swallow(event);
    if (event.detail === 1) first = control;
    if (event.detail > 1 && control && (control !== first || control.matches(ACTION))) swallow(event);
  }
  function onKey(event) {
    if (event.repeat && event.key === "Enter" && event.target.closest(ACTION)) swallow(event);
  }
  addEventListener("click", onClick, { capture: true });
  addEventListener("keydown", onKey, { capture: true });
}

function swallow(event) {
  event.preventDefault();
  event.stopPropagation();
}

/**
 * Gives the function that shows a holder's buttons. Those that take the place of others are deaf for a moment, since a
 * slow double click, a double tap or a second Enter is not counted as a repeat.
 */
export function settlingButtons(holder) {
  let [shown, timer] = [null, null];
  return (buttons) => {
    const labels = buttons.map((each) => each.textContent).join();
    if (labels === shown) return;
    const focused = holder.contains(document.activeElement);
    fill(holder, buttons);
    if (focused) holder.firstChild?.focus();
    if (shown !== null) {
      holder.classList.add("settling");
      clearTimeout(timer);
      timer = setTimeout(() => holder.classList.remove("settling"), SETTLE_MILLIS);
    }
    shown = labels;
  };
}

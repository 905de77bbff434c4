// What a sector says when it is pointed at, touched or focused.
import { element } from "./dom.js";

/** Between the tip and what it is about, and between the tip and the border, in pixels. */
const GAP = 14;

/** @param {SVGSVGElement} root */
export function followTips(root) {
  const tip = element("tip");

  /**
   * @param {EventTarget | null} target
   * @param {{x: number, y: number}} near
   */
  function show(target, near) {
    const text = target instanceof Element ? target.closest("[data-tip]")?.getAttribute("data-tip") : null;
    tip.hidden = !text;
    if (!text) {
      return;
    }
    tip.textContent = text;
    const view = root.getBoundingClientRect();
    const [x, y] = [near.x - view.left, near.y - view.top];
    const fitsBelow = y + 2 * GAP + tip.offsetHeight < view.height;
    tip.style.left = `${Math.max(Math.min(x + GAP, view.width - tip.offsetWidth - GAP), 0)}px`;
    tip.style.top = `${Math.max(fitsBelow ? y + GAP : y - GAP - tip.offsetHeight, 0)}px`;
  }

  function hide() {
    tip.hidden = true;
  }

  root.addEventListener("pointermove", (event) => show(event.target, event));
  root.addEventListener("pointerdown", (event) => show(event.target, event));
  root.addEventListener("pointerleave", ({ pointerType }) => {
    // A finger leaves as soon as it is lifted.
    if (pointerType !== "touch") {
      hide();
    }
  });
  root.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof Element && target.matches(":focus-visible"))) {
      return;
    }
    const { left, width, top, height } = target.getBoundingClientRect();
    show(target, { x: left + width / 2, y: top + height / 2 });
  });
  root.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && root.contains(relatedTarget))) {
      hide();
    }
  });
  root.addEventListener("wheel", hide, { passive: true });
}

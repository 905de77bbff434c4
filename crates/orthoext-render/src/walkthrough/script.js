"use strict";
const sections = [...document.querySelectorAll("section")];
const [back, menu, next, tip] = ["back", "stages", "next", "tip"].map((id) => document.getElementById(id));

/** @param {number} wanted */
function show(wanted) {
  const index = Math.max(0, Math.min(sections.length - 1, wanted));
  sections.forEach((section, other) => (section.hidden = other !== index));
  menu.selectedIndex = index;
  light(document.body);
}

/**
 * Highlights a sector, or a node and the rows in its bag, or a row and the nodes whose bags have it.
 * @param {HTMLElement | SVGElement} target
 */
function light(target) {
  document.querySelectorAll(".lit").forEach((element) => element.classList.remove("lit"));
  const source = target.closest("[data-tip], [data-row]");
  const { sector, row, bag } = source?.dataset ?? {};
  tip.textContent = source?.dataset.tip ?? (row ? `row ${Number(row) + 1}` : "");
  const rows = (row ?? bag ?? "").split(" ").map((number) => `[data-row="${number}"]`);
  const selector = [...rows, `[data-sector="${sector}"]`, `[data-bag~="${row}"]`].join();
  source?.closest("section").querySelectorAll(selector).forEach((element) => element.classList.add("lit"));
  if (bag !== undefined) source.classList.add("lit");
}

sections.forEach((section, index) => menu.add(new Option(`${index + 1}. ${section.querySelector("h2").textContent}`)));
menu.addEventListener("change", () => show(menu.selectedIndex));
back.addEventListener("click", () => show(menu.selectedIndex - 1));
next.addEventListener("click", () => show(menu.selectedIndex + 1));
for (const kind of ["pointerover", "focusin"]) document.addEventListener(kind, (event) => light(event.target));
document.addEventListener("keydown", (event) => {
  const here = menu.selectedIndex;
  const wanted = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: sections.length }[event.key];
  if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(wanted);
});
show(0);

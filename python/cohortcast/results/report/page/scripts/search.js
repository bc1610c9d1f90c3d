// The box that finds an area, by any words of its name, its parent's name or its code.
import { choose } from "address";
import { areas } from "data";
import { byId, el } from "dom";
import { count, title, whole } from "words";

const MOST_LISTED = 50;
const input = byId("search");
const list = byId("matches");
let index;
let listed = [];
let active = 0;

const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function find(query) {
  index ??= areas.map((area) => ({ area, name: fold(area.name), code: fold(area.code) }));
  const phrase = fold(query).trim();
  const words = phrase.split(/[\s,]+/);
  const [exact, leading, own, inherited] = [[], [], [], []];
  for (const { area, name, code } of index) {
    const has = (word) => name.includes(word) || code.startsWith(word);
    if (name === phrase || code === phrase) exact.push(area);
    else if (name.startsWith(phrase)) leading.push(area);
    else if (words.every(has)) own.push(area);
    else if (words.every((word) => has(word) || index[area.parent?.id]?.name.includes(word))) inherited.push(area);
  }
  return exact.concat(leading, own, inherited);
}

function activate(position) {
  list.children[active]?.setAttribute("aria-selected", "false");
  active = position;
  const option = list.children[active];
  option?.setAttribute("aria-selected", "true");
  option?.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", option?.id ?? "");
}

function setOpen(isOpen) {
  byId("popup").hidden = !isOpen;
  input.setAttribute("aria-expanded", isOpen);
  if (!isOpen) input.removeAttribute("aria-activedescendant");
}

function pick(area) {
  input.value = "";
  setOpen(false);
  choose({ area });
}

function open() {
  const found = find(input.value);
  listed = found.slice(0, MOST_LISTED);
  const option = (area, i) => {
    const facts = [area.level && title(area.level), area.parent?.name, area.code].filter(Boolean).join(" · ");
    return el("li", { id: `match-${i}`, role: "option", onclick: () => pick(area) }, area.name, el("small", {}, facts));
  };
  list.replaceChildren(...listed.map(option));
  setOpen(true);
  byId("match-count").textContent =
    found.length > listed.length
      ? `The first ${listed.length} of ${whole(found.length)} areas. Type to narrow them down.`
      : found.length ? count(found.length, "area") : "No area matches.";
  activate(0);
}

function onKey(event) {
  const isOpen = !byId("popup").hidden;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    if (isOpen) activate((active + step + listed.length) % listed.length);
    else open();
  } else if (event.key === "Enter" && isOpen && listed[active]) pick(listed[active]);
  else if (event.key === "Escape") setOpen(false);
}

export function startSearch() {
  input.oninput = input.onclick = open;
  input.onkeydown = onKey;
  input.onblur = () => setOpen(false);
  // Otherwise the box would lose focus, and close, before a click on an area arrived.
  byId("popup").onmousedown = (event) => event.preventDefault();
}

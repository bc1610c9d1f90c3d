// Builds elements. Strings only ever become text nodes, so no name can become markup.

export const byId = (id) => document.getElementById(id);

export const el = (tag, ...rest) => filled(document.createElement(tag), ...rest);
export const svg = (tag, ...rest) => filled(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);

function filled(node, attributes = {}, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node[name] = value;
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

/** A table whose first column names its rows. `current` is the index of the row to mark. */
export function table(label, heads, rows, current = -1) {
  const head = (content) => (content instanceof HTMLTableCellElement ? content : el("th", { scope: "col" }, content));
  const row = ([name, ...cells], i) =>
    el(
      "tr",
      { "aria-current": i === current ? "true" : undefined },
      el("th", { scope: "row" }, name),
      cells.map((cell) => el("td", {}, cell)),
    );
  return el(
    "div",
    { class: "scroll", role: "group", "aria-label": label, tabindex: 0 },
    el("table", { "aria-label": label }, el("thead", {}, el("tr", {}, heads.map(head))), el("tbody", {}, rows.map(row))),
  );
}

export function say(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
}

/** Shows a card with its leading sentence and content, or hides it if there is no sentence. */
export function fillCard(id, lead, ...content) {
  const card = byId(id);
  const body = card.querySelector(".body");
  const wasOpen = body.querySelector("details")?.open ?? false;
  for (const canvas of body.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  card.hidden = !lead;
  card.querySelector(".lead").textContent = lead ?? "";
  body.replaceChildren(...content.filter(Boolean));
  body.querySelector("details")?.toggleAttribute("open", wasOpen);
  return card;
}

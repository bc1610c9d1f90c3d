// The table of areas, sorted by any column and shown a page at a time.
import { address } from "address";
import { areas, parents } from "data";
import { byId, el, fillCard, table } from "dom";
import { count, growth, signed, signedPercent, whole } from "words";

const PAGE = 20;
const { compare: compareNames } = new Intl.Collator("en", { numeric: true });
const levels = [...new Set(areas.map((area) => area.level))].filter(Boolean);
const WARNED = "Areas with warnings";
const order = { column: "horizon", sign: -1 };

function scopes({ area, ends }) {
  const warned = new Set(ends.filter((row) => row.warnings).map((row) => areas[row.area]));
  const parent = parents.has(area) ? area : area.parent;
  return [
    { label: parent && !parent.isSum ? `Areas in ${parent.name}` : "Top-level areas", has: (other) => other.parent === parent },
    ...levels.map((level) => ({ label: `Level: ${level}`, has: (other) => other.level === level })),
    { label: "All areas", has: () => true },
    ...(warned.size ? [{ label: WARNED, has: (other) => warned.has(other) }] : []),
  ];
}

function compare(a, b) {
  if (order.column === "name") return order.sign * compareNames(a.area.name, b.area.name);
  const [x, y] = [a[order.column], b[order.column]];
  return x === null || y === null ? (x === null) - (y === null) : order.sign * (x - y);
}

function meter(value, largest) {
  const size = largest ? Math.abs(value) / largest : 0;
  return el("span", { class: "meter" }, el("i", { class: value < 0 ? "loss" : "gain", style: `--size: ${size}` }));
}

function draw(view, rows, scope, page) {
  const { scenario } = view;
  const redraw = (nextPage, focusId) => {
    draw(view, rows, scope, nextPage);
    byId(focusId).focus();
  };
  const head = ([column, label]) => {
    const isSorted = order.column === column;
    const onclick = () => {
      Object.assign(order, { column, sign: isSorted ? -order.sign : column === "name" ? 1 : -1 });
      rows.sort(compare);
      redraw(0, `sort-${column}`);
    };
    const direction = isSorted ? (order.sign > 0 ? "ascending" : "descending") : undefined;
    return el("th", { scope: "col", "aria-sort": direction }, el("button", { id: `sort-${column}`, type: "button", onclick }, label));
  };
  const turn = (id, label, to) => {
    const exists = to >= 0 && to * PAGE < rows.length;
    return el("button", { id, type: "button", "aria-disabled": !exists, onclick: () => exists && redraw(to, id) }, label);
  };

  const hasWarnings = rows.some((row) => row.warnings);
  const heads = [
    ["name", "Area"],
    ["launch", String(scenario.launch_year)],
    ["horizon", String(scenario.horizon_year)],
    ["change", "Change"],
    ["percent", "Percent"],
    ...(hasWarnings ? [["warnings", "Warnings"]] : []),
  ];
  const shown = rows.slice(page * PAGE, (page + 1) * PAGE);
  const largest = Math.max(...shown.map((row) => Math.abs(row.percent)));
  const isMixed = rows.some((row) => row.area.parent !== rows[0].area.parent);
  const cells = ({ area, launch, horizon, change, percent, warnings }) => [
    [el("a", { href: address(area, scenario) }, area.name), isMixed && area.parent && el("small", {}, ` ${area.parent.name}`)],
    whole(launch),
    whole(horizon),
    signed(change),
    [signedPercent(percent), meter(percent, largest)],
    ...(hasWarnings ? [whole(warnings || null)] : []),
  ];
  const howMany = (sign) => whole(rows.filter((row) => Math.sign(row.change) === sign).length);
  fillCard(
    "areas",
    `${scope.label}: ${howMany(1)} growing and ${howMany(-1)} shrinking from ${scenario.launch_year} to ${scenario.horizon_year}.`,
    table(scope.label, heads.map(head), shown.map(cells), shown.findIndex((row) => row.area === view.area)),
    rows.length > PAGE &&
      el(
        "div",
        { class: "pages note" },
        el("p", {}, `${whole(page * PAGE + 1)} to ${whole(page * PAGE + shown.length)} of ${count(rows.length, "area")}`),
        turn("previous-page", "Previous", page - 1),
        turn("next-page", "Next", page + 1),
      ),
  );
}

/** Turns the table to the areas that have warnings, and goes there. */
export function listWarned() {
  const select = byId("scope");
  select.value = WARNED;
  select.onchange();
  select.focus();
  byId("areas").scrollIntoView();
}

export function showAreas(view) {
  if (areas.length < 2) return fillCard("areas");
  const select = byId("scope");
  const choices = scopes(view);
  const kept = select.selectedIndex < choices.length ? Math.max(0, select.selectedIndex) : 0;
  select.replaceChildren(...choices.map(({ label }) => el("option", {}, label)));
  select.selectedIndex = kept;
  select.onchange = () => {
    const scope = choices[select.selectedIndex];
    const rows = view.ends
      .filter((row) => scope.has(areas[row.area]))
      .map((row) => ({ ...row, area: areas[row.area], change: row.horizon - row.launch, percent: growth(row.launch, row.horizon) }))
      .sort(compare);
    const position = rows.findIndex((row) => row.area === view.area);
    draw(view, rows, scope, Math.floor(Math.max(0, position) / PAGE));
  };
  select.onchange();
}

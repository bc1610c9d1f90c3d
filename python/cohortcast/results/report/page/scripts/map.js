// The map: its controls, its legend and its words.
import { address, choose } from "address";
import { classify } from "classes";
import { areas, isWithin, outline, parents } from "data";
import { byId, el, say, table } from "dom";
import { draw, listen, paint } from "drawing";
import { measure, measures } from "measures";
import { shapesAt } from "shapes";
import { bandName, count, percent, signedPercent, title, whole } from "words";

const NAMED = 5;
const MOST_DRAWN = 12_000;
const depths = Object.keys(outline.shapes).map(Number);
// What the reader has chosen. It outlasts a change of area or scenario, where it can.
const asked = {};
let shown = {};
let latest;

/** An area with nothing below it stands in at the levels below, so that each level covers the whole study. */
const isAt = (depth) => (area) => area.depth === depth || (area.depth < depth && !parents.has(area));
const isIn = (frame) => (area) => area === frame || isWithin(area, frame);
const levelNames = new Map(
  depths.map((depth) => {
    const names = new Set(areas.filter((area) => area.depth === depth && area.level).map((area) => title(area.level)));
    return [depth, [...names].slice(0, 3).join(", ") || `Level ${depth - depths[0] + 1}`];
  }),
);

/** Fills a select, and returns the choice with the key that was asked for, or else `usual`. */
function offer(name, choices, label, { key = (choice) => choice, usual = choices[0] } = {}) {
  const select = byId(`map-${name}`);
  const choice = choices.find((each) => key(each) === asked[name]) ?? usual;
  select.replaceChildren(...choices.map((each) => el("option", {}, label(each))));
  select.selectedIndex = choices.indexOf(choice);
  select.parentElement.hidden = choices.length < 2;
  select.onchange = () => {
    asked[name] = key(choices[select.selectedIndex]);
    if (name === "level") delete asked.frame;
    showMap(latest.view);
  };
  return choice;
}

/** The level that is drawn, and the area that fills the frame: the chosen one or one above it. */
function scope(area) {
  const line = [];
  for (let above = area; above; above = above.parent) line.push(above);
  const size = (frame, depth) => areas.filter(isAt(depth)).filter(isIn(frame)).length;
  const fits = (frame, depth) => size(frame, depth) <= MOST_DRAWN;
  const several = depths.filter((depth) => size(areas[0], depth) > 1 && fits(area, depth));
  const levels = several.length ? several : depths.slice(0, 1);
  const usual = (parents.has(area) ? levels.find((depth) => depth > area.depth) : levels.findLast((depth) => depth <= area.depth)) ?? levels.at(-1);
  const depth = offer("level", levels, (each) => levelNames.get(each), { usual });
  const frames = line.filter((frame) => frame.depth <= depth && (frame === area || fits(frame, depth)));
  const isClose = (frame) => isAt(depth)(frame) && frame !== areas[0];
  const frame = offer("frame", frames, (each) => (isClose(each) ? `Around ${each.name}` : each.name), {
    usual: frames.find((each) => !isClose(each)) ?? frames[0],
  });
  return { depth, frame, fill: isClose(frame) ? 0.3 : frame === areas[0] ? 0.96 : 0.8 };
}

async function outlines(area, { depth, frame, fill }) {
  const all = (await Promise.all(depths.filter((each) => each <= Math.max(depth, area.depth)).map(shapesAt))).flat();
  const shapes = all.filter((shape) => isAt(depth)(shape.area));
  const shaped = new Set(all.map((shape) => shape.area));
  const members = areas.filter(isAt(depth)).filter(isIn(frame));
  const fitted = shapes.filter((shape) => isIn(frame)(shape.area));
  return {
    shapes,
    fitted: fitted.length ? fitted : shapes,
    fill: fitted.length ? fill : 0.96,
    borders: all.filter((shape) => shape.area.depth === depth - 1 && parents.has(shape.area)),
    chosen: area === areas[0] ? undefined : all.find((shape) => shape.area === area),
    members,
    missing: [...new Set([...(area.isSum ? [] : [area]), ...members])].filter((each) => !shaped.has(each)),
  };
}

function absences(missing) {
  if (!missing.length) return "";
  const rest = missing.length > NAMED ? ` and ${whole(missing.length - NAMED)} more` : "";
  return `Missing from the map, for lack of a shape: ${missing.slice(0, NAMED).map((area) => area.name).join(", ")}${rest}.`;
}

function legend(classes, hasGaps) {
  const entry = ({ label, colour, isLoss }) => el("li", {}, el("i", { class: isLoss ? "loss" : "", style: `--colour: ${colour}` }), label);
  byId("map-legend").replaceChildren(...classes.map(entry), hasGaps ? el("li", {}, el("i", { class: "dotted" }), "No figure") : "");
}

function showYear({ area, scenario }, { frame, members, seen }, chosen, { cell, classes }, year) {
  const { signs, slack = 0 } = chosen;
  const cells = members.map((each) => ({ ...cell(each, year), area: each }));
  const howMany = (sign) => whole(cells.filter(({ now, base }) => sign * (now - base) > slack).length);
  const tally = `Of ${count(members.length, "area")}${frame.isSum ? "" : ` in ${frame.name}`}: ${howMany(1)} ${signs?.[0]} and ${howMany(-1)} ${signs?.[1]}.`;
  const lead = `${chosen.title(year)}. ${signs && members.length > 1 ? tally : ""}`.trim();
  const classOf = (each) => (cell(each, year).value === null ? undefined : classes.of(cell(each, year).value));
  const point = (each = area) => {
    const found = cell(each, year);
    byId("map-reading").replaceChildren(el("strong", {}, each.name), found.now === undefined ? " has no figure here." : ` in ${year}: ${chosen.words(found)}.`);
  };
  const details = byId("map-numbers");
  details.ontoggle = () => {
    const write = signs ? signedPercent : percent;
    const row = (each) => [el("a", { href: address(each.area, scenario) }, each.area.name), whole(each.base), whole(each.now), write(each.value)];
    const sorted = details.open ? d3.sort(cells, ({ value }) => -(value ?? -Infinity)) : [];
    details.lastElementChild.replaceWith(table("Map", ["Area", ...chosen.heads(year)], sorted.map(row)));
  };

  say("map-lead", lead);
  byId("map-picture").setAttribute("aria-label", `Map. ${lead} The arrow keys move between areas, and Enter opens one.`);
  byId("map-year-shown").value = year;
  byId("map-year").setAttribute("aria-valuetext", year);
  paint(classOf);
  legend(classes.used, !seen.every(classOf));
  listen({ point, open: (each) => choose({ area: each }) });
  point();
  details.ontoggle();
}

export async function showMap(view) {
  if (!depths.length) return;
  const { area, scenario } = view;
  if (latest?.view.area !== area) delete asked.frame;
  const request = (latest = { view });
  const card = byId("map");
  card.hidden = false;
  card.setAttribute("aria-busy", "true");
  const place = scope(area);
  const [band] = offer("band", [[], ...outline.bands.map((each) => [each])], ([each]) => (each ? bandName(each) : "All ages"), { key: ([each]) => each });
  const chosen = offer("measure", measures(scenario, band), ({ label }) => label, { key: ({ label }) => label });
  const [layers, { years, cell }] = await Promise.all([outlines(area, place), measure(chosen, scenario, band)]);
  if (request !== latest) return;

  // A new measure or scenario keeps the drawing, and so the reader's zoom.
  if (shown.area !== area || shown.depth !== place.depth || shown.frame !== place.frame) {
    const { areas: seen, hasInsets } = draw(layers);
    shown = { ...place, area, seen, hasInsets, members: layers.members };
  }
  const seen = new Set(shown.seen);
  const borrowers = band ? view.ends.filter((row) => row.has_borrowed_ages && seen.has(areas[row.area])).length : 0;
  const remarks = [
    absences(layers.missing),
    borrowers > 0 && `The ages of ${count(borrowers, "area")} here are borrowed, and only a rough guide.`,
    shown.hasInsets && "Alaska and Hawaii are moved, and Alaska is drawn smaller.",
  ];
  say("map-caption", remarks.filter(Boolean).join(" "));
  const classes = classify(years.map((year) => shown.seen.map((each) => cell(each, year))), Boolean(chosen.signs));
  const slider = byId("map-year");
  slider.max = Math.max(0, years.length - 1);
  slider.value = years.includes(asked.year) ? years.indexOf(asked.year) : slider.max;
  const update = () => showYear(view, shown, chosen, { cell, classes }, years[slider.value] ?? scenario.horizon_year);
  slider.oninput = () => {
    asked.year = years[slider.value];
    update();
  };
  update();
  card.setAttribute("aria-busy", "false");
}

// Draws shapes, and lets the pointer or the keyboard move over them. It knows nothing of what the colours mean.
import { byId, svg } from "dom";
import { project } from "shapes";

const LETTER = 11;
const CLOSEST = 32;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const frame = byId("map-picture");
const sheet = byId("map-sheet");
let [width, height] = [0, 0];
let drawn = [];
let cursor;
let view;

/** An outline is dark on light, so that it shows on any colour. */
const trace = (id, d) => byId(id).replaceChildren(...(d ? [svg("path", { d }), svg("path", { d })] : []));

/** Draws `shapes` so that those in `fitted` fill `fill` of the frame, with `borders` over them and `chosen` marked. */
export function draw({ shapes, fitted, fill, borders, chosen }) {
  ({ width, height } = frame.getBoundingClientRect());
  const [x, y] = [width, height].map((side) => (side * (1 - fill)) / 2);
  const { projection, hasInsets, isLocal } = project(fitted, [[x, y], [width - x, height - y]]);
  const path = d3.geoPath(projection).digits(2);
  const span = (shape, axis) => d3.extent(shape.corners, (corner) => projection(corner)?.[axis]);
  const isSeen = (shape) => !isLocal || [width, height].every((side, axis) => span(shape, axis)[0] < 1.1 * side && span(shape, axis)[1] > -0.1 * side);
  drawn = shapes
    .filter((shape) => projection(shape.centre) && isSeen(shape))
    .map((shape) => ({ area: shape.area, d: path(shape), at: projection(shape.centre), room: -span(shape, 0).reduce((a, b) => a - b) }));
  for (const item of drawn) item.node = svg("path", { d: item.d, "data-area": item.area.code });
  byId("map-areas").replaceChildren(...drawn.map(({ node }) => node));
  byId("map-borders").setAttribute("d", borders.filter(isSeen).map((shape) => path(shape)).join(""));
  trace("map-chosen", chosen && path(chosen));
  frame.setAttribute("viewBox", `0 0 ${width} ${height}`);
  const focus = (chosen && projection(chosen.centre)) ?? [width / 2, height / 2];
  view = { zoom: 1, focus };
  look();
  mark();
  return { areas: drawn.map(({ area }) => area), hasInsets };
}

/** `classOf` gives an area's colour and whether it is a loss, or nothing where there is no figure. */
export function paint(classOf) {
  for (const { area, node } of drawn) node.setAttribute("fill", classOf(area)?.colour ?? "url(#dotted)");
  byId("map-losses").setAttribute("d", drawn.filter(({ area }) => classOf(area)?.isLoss).map(({ d }) => d).join(""));
}

/** Names the areas that have room for it, the widest first. */
function label([left, top, across, down]) {
  const size = LETTER / view.zoom;
  const placed = [];
  for (const { area, node, at: [x, y], room } of drawn.toSorted((a, b) => b.room - a.room)) {
    const name = area.name.toLowerCase().endsWith(` ${area.level?.toLowerCase()}`) ? area.name.slice(0, -area.level.length - 1) : area.name;
    const half = 0.27 * size * name.length;
    const isOnIt = (offset) => node.isPointInFill(new DOMPoint(x + offset * half, y));
    const isInside = x - half > left && x + half < left + across && y - size > top && y + size < top + down;
    const isClear = (other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > 1.4 * size;
    if (room > 1.8 * half && isInside && placed.every(isClear) && [-0.6, 0, 0.6].every(isOnIt)) placed.push({ x, y, half, name });
  }
  byId("map-names").setAttribute("font-size", size);
  byId("map-names").replaceChildren(...placed.map(({ x, y, name }) => svg("text", { x, y }, name)));
}

function look({ zoom, focus } = view) {
  const sides = [width, height].map((side) => side / zoom);
  const corner = [width, height].map((side, axis) => Math.max(0, Math.min(focus[axis] - sides[axis] / 2, side - sides[axis])));
  view = { zoom, focus, middle: corner.map((start, axis) => start + sides[axis] / 2) };
  sheet.setAttribute("viewBox", [...corner, ...sides].join(" "));
  for (const pattern of frame.querySelectorAll("pattern")) pattern.setAttribute("patternTransform", `scale(${1 / zoom})`);
  frame.classList.toggle("zoomed", zoom > 1);
  byId("map-out").setAttribute("aria-disabled", zoom === 1);
  byId("map-in").setAttribute("aria-disabled", zoom === CLOSEST);
  label([...corner, ...sides]);
}

const zoomBy = (factor) => look({ ...view, zoom: Math.max(1, Math.min(view.zoom * factor, CLOSEST)) });

function mark(item) {
  cursor = item;
  trace("map-cursor", item?.d);
}

/** The nearest area in a direction, where a step to the side counts double. */
function neighbour([x, y], [right, down]) {
  const ahead = ({ at }) => (at[0] - x) * right + (at[1] - y) * down;
  const aside = ({ at }) => Math.abs((at[0] - x) * down - (at[1] - y) * right);
  return d3.least(drawn.filter((item) => ahead(item) > 0), (item) => ahead(item) + 2 * aside(item));
}

/** Calls `point` with the area under the pointer or the keyboard's cursor, if any, and `open` with one that is chosen. */
export function listen({ point, open }) {
  const under = (event) => drawn.find(({ node }) => node === event.target);
  const move = (item) => {
    if (item === cursor) return;
    mark(item);
    point(item?.area);
  };
  let grip;
  frame.onpointerdown = (event) => (grip = { x: event.clientX, y: event.clientY, from: view.middle });
  frame.onpointermove = (event) => {
    if (!event.buttons || !grip || view.zoom === 1) return move(under(event));
    const pull = [event.clientX - grip.x, event.clientY - grip.y];
    grip.isDragged ||= Math.hypot(...pull) > 5;
    if (grip.isDragged) look({ ...view, focus: grip.from.map((start, axis) => start - pull[axis] / view.zoom) });
  };
  frame.onpointerleave = frame.onblur = () => move();
  frame.onclick = (event) => {
    if (grip?.isDragged || !under(event)) return;
    frame.focus({ preventScroll: true });
    open(under(event).area);
  };
  frame.onkeydown = (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (ARROWS[event.key]) {
      move(neighbour(cursor?.at ?? view.focus, ARROWS[event.key]) ?? cursor ?? drawn[0]);
      if (cursor) look({ ...view, focus: cursor.at });
    } else if (event.key === "Enter" && cursor) open(cursor.area);
    else if (["+", "=", "-"].includes(event.key)) zoomBy(event.key === "-" ? 1 / 2 : 2);
    else return;
    event.preventDefault();
  };
  byId("map-in").onclick = () => zoomBy(2);
  byId("map-out").onclick = () => zoomBy(1 / 2);
}

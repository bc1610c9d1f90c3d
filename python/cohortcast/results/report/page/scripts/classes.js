// Sorts a map's percentages into classes with round limits, and gives each its colour.
import { plain } from "words";

// ColorBrewer's blues and oranges, which stay apart under the common kinds of colour blindness.
const BLUES = ["#deebf7", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6", "#2171b5", "#08519c", "#08306b"];
const ORANGES = ["#fee6ce", "#fdd0a2", "#fdae6b", "#fd8d3c", "#f16913", "#d94801", "#a63603", "#7f2704"];
const LEVEL = "#f0f0ec";
const FEW_PEOPLE = 100;
const TRIFLE = 0.05;

/** The range of the middle nine tenths, without the areas so small that a few people make a large percentage. */
function bulk(cells) {
  const moved = cells.filter(({ value }) => Math.abs(value) >= TRIFLE);
  const sizeable = moved.filter(({ base }) => base >= FEW_PEOPLE);
  const values = (sizeable.length > moved.length / 10 ? sizeable : moved).map(({ value }) => value).sort((a, b) => a - b);
  const trimmed = Math.round(values.length / 20);
  return values.length ? [values[trimmed], values.at(-1 - trimmed)] : [];
}

function limits(years, isSigned) {
  const [low = 0, high = 0] = d3.extent([...years.flatMap(bulk), ...(isSigned ? [0] : [])]);
  const least = Math.max(TRIFLE, (high - low) / 6);
  const power = 10 ** Math.floor(Math.log10(least));
  const digit = [1, 2, 2.5, 5, 10].find((each) => each * power >= least);
  const step = digit * power;
  const multiples = d3.range(Math.ceil(low / step), Math.floor(high / step) + 1).filter(Boolean);
  const slight = digit === 2 ? 1 / 4 : 1 / 5;
  const all = isSigned ? [...multiples, -slight, slight] : multiples.length ? multiples : [Math.floor(high / step) + 1];
  return all.map((multiple) => Number((multiple * step).toPrecision(9))).sort((a, b) => a - b);
}

/** `years` holds each year's cells. One scale serves them all, so that moving the slider shows the change. */
export function classify(years, isSigned) {
  const edges = limits(years, isSigned);
  const place = (value) => d3.bisectRight(edges, value);
  const [first = 0, last = -1] = d3.extent(years.flat(), ({ value }) => (value === null ? null : place(value)));
  const level = isSigned ? place(0) : first - 1;
  const furthest = Math.max(level - first, last - level, 3);
  const shade = (ramp, steps) => ramp[furthest > 5 ? steps - 1 : 1 + Math.round((4 * (steps - 1)) / (furthest - 1))];
  const colour = (i) => (i === level ? LEVEL : i > level ? shade(BLUES, i - level) : shade(ORANGES, level - i));
  const write = (edge) => `${isSigned && edge > 0 ? "+" : ""}${plain(edge)}%`;
  function label(i) {
    if (i === 0) return `Below ${write(edges[0])}`;
    return i === edges.length ? `${write(edges[i - 1])} or more` : `${write(edges[i - 1])} to ${write(edges[i])}`;
  }
  const classes = d3.range(edges.length + 1).map((i) => ({ label: label(i), colour: colour(i), isLoss: isSigned && i < level }));
  return { used: classes.slice(first, last + 1).reverse(), of: (value) => classes[place(value)] };
}

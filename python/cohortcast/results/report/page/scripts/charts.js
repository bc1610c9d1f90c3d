// The look that all charts share, and the figure around each: its legend, caption and table.
import { byId, el, fillCard, svg, table } from "dom";
import { compact, plain, whole } from "words";

// Okabe and Ito's palette, whose colours stay apart under the common kinds of colour blindness.
export const COLOURS = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  red: "#d55e00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  ink: "#1b2733",
  grey: "#9aa5af",
};
const DASHES = { solid: [], dashed: [7, 5] };
const SCREEN_FONT = 13;
const PRINT_FONT = 10;

Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Chart.defaults.font.size = SCREEN_FONT;
Chart.defaults.color = "#55626f";
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.devicePixelRatio = Math.max(2, devicePixelRatio);
Chart.defaults.plugins.legend.display = false;

export const points = (rows, column) =>
  rows.filter((row) => row[column] !== null).map((row) => ({ x: row.year, y: row[column] }));

export function line(label, data, colour, { dash = "solid", ...rest } = {}) {
  return {
    type: "line",
    label,
    data,
    swatch: "line",
    borderColor: colour,
    backgroundColor: colour,
    borderDash: DASHES[dash],
    borderWidth: 2.5,
    pointRadius: data.length === 1 ? 4 : 0,
    ...rest,
  };
}

export const dots = (label, data, colour, rest) =>
  line(label, data, colour, { swatch: "dot", showLine: false, borderWidth: 0, pointRadius: data.length > 15 ? 3 : 4.5, ...rest });

export const bars = (label, data, colour, rest) => ({
  type: "bar",
  label,
  data,
  swatch: "box",
  backgroundColor: colour,
  order: 1,
  maxBarThickness: 56,
  ...rest,
});

export function yearAxis(rows) {
  const years = rows.map((row) => row.year);
  const [min, max] = [Math.min(...years), Math.max(...years)];
  return {
    type: "linear",
    min,
    max,
    grid: { display: false },
    ticks: { callback: String, maxRotation: 0, autoSkip: false },
    afterBuildTicks(axis) {
      const step = [1, 2, 5, 10, 20].find((size) => (max - min) / size <= axis.chart.width / 75) ?? 50;
      axis.ticks = [];
      for (let value = Math.ceil(min / step) * step; value <= max; value += step) axis.ticks.push({ value });
    },
  };
}

const axisTitle = (text) => ({ display: Boolean(text), text });
export const labelAxis = (text, rest) => ({ title: axisTitle(text), grid: { display: false }, ticks: { maxRotation: 0, autoSkipPadding: 10 }, ...rest });

export function valueAxis(text, { unsigned = false, ...rest } = {}) {
  function callback(value, _, ticks) {
    const largest = Math.max(...ticks.map((tick) => Math.abs(tick.value)));
    const format = largest >= (this.chart.width < 480 ? 1e4 : 1e6) ? compact : plain;
    return format(unsigned ? Math.abs(value) : value);
  }
  return {
    type: "linear",
    beginAtZero: true,
    title: axisTitle(text),
    border: { display: false },
    grid: { color: ({ tick }) => (tick?.value === 0 ? "#7b8793" : "#e8ebee"), drawTicks: false },
    ticks: { callback, maxTicksLimit: 9, maxRotation: 0, padding: 8, includeBounds: false },
    ...rest,
  };
}

// Chart.js matches points by their index, but these series start in different years.
Chart.Interaction.modes.year = (chart, event) => {
  const { x } = Chart.helpers.getRelativePosition(event, chart);
  const items = chart
    .getSortedVisibleDatasetMetas()
    .flatMap((meta) => meta.data.map((element, index) => ({ element, index, datasetIndex: meta.index })));
  const distance = (item) => Math.abs(item.element.x - x);
  const nearest = Math.min(...items.map(distance));
  return items.filter((item) => distance(item) - nearest < 0.5);
};

function legend(datasets) {
  const shown = datasets.filter((dataset) => dataset.swatch);
  const sample = ({ swatch, backgroundColor: colour, borderDash = [] }) =>
    swatch === "line"
      ? svg("svg", { width: 34, height: 4 }, svg("path", { d: "M0 2H34", stroke: colour, "stroke-width": 3, "stroke-dasharray": borderDash.join(" ") }))
      : el("i", { class: swatch, style: `--colour: ${colour}` });
  const entry = (dataset) => el("li", {}, sample(dataset), dataset.label);
  return shown.length > 1 && el("ul", { class: "legend", "aria-hidden": "true" }, shown.map(entry));
}

/** Fills a card with a chart. `numbers` is the heads and rows of its table, and `after` what follows the figure. */
export function drawCard(id, { lead, warning, labels, datasets, x, y, format = whole, sideways, caption, numbers, plugins, after = [] }) {
  const heading = byId(`${id}-title`).textContent;
  const canvas = el("canvas", { role: "img", "aria-label": `Chart: ${heading}. ${lead}` });
  const figure = el(
    "figure",
    {},
    warning && el("p", { class: "notice" }, warning),
    legend(datasets),
    el("div", { class: "plot" }, canvas),
    caption && el("p", { class: "note caption" }, caption),
    numbers && el("details", {}, el("summary", {}, "Show the numbers"), table(heading, ...numbers)),
  );
  fillCard(id, lead, figure, ...after).style.setProperty("--lines", datasets.length);
  const along = sideways ? "y" : "x";
  new Chart(canvas, {
    type: datasets[0].type,
    data: { labels, datasets },
    plugins,
    options: {
      indexAxis: along,
      scales: { x, y },
      interaction: { mode: labels ? "index" : "year", axis: along, intersect: false },
      plugins: {
        tooltip: {
          filter: (item) => !item.dataset.isQuiet && item.raw !== null,
          callbacks: {
            title: ([item]) => (labels ? item?.label : String(item?.parsed.x ?? "")),
            label: (item) => ` ${item.dataset.tip ?? item.dataset.label}: ${format(item.parsed[sideways ? "x" : "y"])}`,
          },
        },
      },
    },
  });
}

export function fitToPaper() {
  Chart.defaults.font.size = PRINT_FONT;
  for (const chart of Object.values(Chart.instances)) {
    const style = getComputedStyle(chart.canvas);
    chart.resize(Number(style.getPropertyValue("--print-width")), Number(style.getPropertyValue("--print-height")));
  }
}

export function fitToScreen() {
  Chart.defaults.font.size = SCREEN_FONT;
  for (const chart of Object.values(Chart.instances)) chart.resize();
}

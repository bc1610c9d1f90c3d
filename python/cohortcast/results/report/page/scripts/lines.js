// Charts of many lines, each of which has its own colour and dashes, and its name at its end.
import { COLOURS, line } from "charts";

// Seven colours and eight dashes pair off in 56 ways.
const HUES = [COLOURS.blue, COLOURS.orange, COLOURS.green, COLOURS.purple, COLOURS.ink, COLOURS.red, COLOURS.sky];
const DASHES = [[], [9, 4], [2, 3], [12, 3, 2, 3], [4, 4], [18, 4], [8, 3, 2, 3, 2, 3], [2, 7]];
const LEADER = 16;

/** `short` stands at the line's end where its label would take too much of the chart. */
export const nthLine = (i, label, short, data, rest) =>
  line(label, data, HUES[i % HUES.length], { borderDash: DASHES[i % DASHES.length], short, ...rest });

const font = () => `${Chart.defaults.font.size}px ${Chart.defaults.font.family}`;

function endLabel({ ctx, width }, { short, label }) {
  ctx.font = font();
  return width > 500 && ctx.measureText(label).width < width / 4 ? label : short;
}

/** Moves sorted heights as little as possible, until they are `gap` apart and between `top` and `bottom`. */
function spread(heights, gap, top, bottom) {
  const groups = [];
  for (const height of heights) {
    let group = { size: 1, start: height };
    for (;;) {
      group.start = Math.max(top, Math.min(group.start, bottom - (group.size - 1) * gap));
      const above = groups.at(-1);
      if (!above || above.start + above.size * gap <= group.start) break;
      const size = above.size + group.size;
      group = { size, start: (above.start * above.size + (group.start - above.size * gap) * group.size) / size };
      groups.pop();
    }
    groups.push(group);
  }
  return groups.flatMap(({ size, start }) => Array.from({ length: size }, (_, i) => start + i * gap));
}

export const endLabels = {
  id: "endLabels",
  beforeLayout(chart) {
    const widths = chart.data.datasets.map((dataset) => endLabel(chart, dataset)).map((text) => chart.ctx.measureText(text).width);
    chart.options.layout.padding = { right: LEADER + 8 + Math.max(...widths) };
  },
  afterDatasetsDraw(chart) {
    const { ctx, chartArea, data } = chart;
    const ends = data.datasets
      .map((dataset, i) => ({ dataset, end: chart.getDatasetMeta(i).data.at(-1) }))
      .filter(({ end }) => end)
      .sort((a, b) => a.end.y - b.end.y);
    const heights = spread(ends.map(({ end }) => end.y), 1.15 * Chart.defaults.font.size, chartArea.top, chartArea.bottom);
    ctx.save();
    chart.endLabels = ends.map(({ dataset, end }, i) => {
      const text = endLabel(chart, dataset);
      Object.assign(ctx, { strokeStyle: dataset.borderColor, lineWidth: 0.75, fillStyle: COLOURS.ink, textBaseline: "middle" });
      // A line that ends early has its label beside it, since a leader would look like more of the line.
      const isEarly = end.x < chartArea.right - 1;
      const y = isEarly ? end.y : heights[i];
      ctx.beginPath();
      ctx.moveTo(end.x + 2, end.y);
      if (!isEarly) ctx.lineTo(end.x + LEADER, y);
      ctx.stroke();
      ctx.fillText(text, end.x + (isEarly ? 4 : LEADER + 3), y);
      return { text, y };
    });
    ctx.restore();
  },
};

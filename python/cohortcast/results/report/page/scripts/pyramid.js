// The pyramid of a chosen year, within the outline of the launch.
import { COLOURS, bars, drawCard, labelAxis, valueAxis } from "charts";
import { borrowing } from "coverage";
import { byId, fillCard } from "dom";
import { ageLabel, percent, sum, whole } from "words";

const slider = byId("year");
let chosenYear;

/** Traces the ends of the launch's bars, which are themselves transparent. */
const launchOutline = {
  id: "launchOutline",
  afterDatasetsDraw(chart) {
    const { ctx, scales } = chart;
    ctx.save();
    ctx.strokeStyle = COLOURS.ink;
    ctx.lineWidth = 1.5;
    for (const { data } of chart.data.datasets.filter((dataset) => dataset.isOutline)) {
      const height = scales.y.height / data.length;
      ctx.beginPath();
      ctx.moveTo(scales.x.getPixelForValue(0), scales.y.top);
      data.forEach((value, i) => {
        for (const edge of [i, i + 1]) ctx.lineTo(scales.x.getPixelForValue(value), scales.y.top + edge * height);
      });
      ctx.stroke();
    }
    ctx.restore();
  },
};

function draw(view, year) {
  const { pyramids, scenario } = view;
  const launchYear = scenario.launch_year;
  const [now, launch] = [year, launchYear].map((y) => pyramids.filter((row) => row.year === y).reverse());
  const labels = now.map((row) => ageLabel(row.age, now[0].age));
  const people = (rows) => sum(rows, (row) => row.males + row.females);
  const share = (rows, test) => percent((100 * people(rows.filter(test))) / people(rows));
  const shares = (rows) => [share(rows, (row) => row.age < 15), share(rows, (row) => row.age >= 65)];
  const [young, old] = shares(now);
  const before = year !== launchYear && people(launch) ? `, against ${shares(launch).join(" and ")} in ${launchYear}` : "";
  // One scale for all years, so that moving the slider shows growth as well as shape.
  const widest = 1.04 * Math.max(1, ...pyramids.map((row) => Math.max(row.males, row.females)));
  const males = (rows) => rows.map((row) => -row.males);
  const females = (rows) => rows.map((row) => row.females);
  const shape = { grouped: false, categoryPercentage: 1, barPercentage: 0.88 };
  const outline = { ...shape, isOutline: true, barThickness: 0, barPercentage: 0 };

  byId("year-shown").value = year;
  slider.setAttribute("aria-valuetext", year);
  drawCard("pyramid", {
    lead: people(now) ? `In ${year}, ${young} of people are under 15 and ${old} are 65 or over${before}.` : `Nobody lives here in ${year}.`,
    warning: borrowing(view),
    labels,
    sideways: true,
    datasets: [
      bars(`Males, ${year}`, males(now), COLOURS.sky, shape),
      bars(`Females, ${year}`, females(now), COLOURS.orange, shape),
      bars(String(launchYear), males(launch), COLOURS.ink, { ...outline, swatch: "line", tip: `Males, ${launchYear}` }),
      bars(`Females, ${launchYear}`, females(launch), COLOURS.ink, { ...outline, swatch: null }),
    ],
    plugins: [launchOutline],
    x: valueAxis("People", { unsigned: true, min: -widest, max: widest }),
    y: labelAxis("Age", { ticks: { autoSkipPadding: 0 } }),
    format: (value) => whole(Math.abs(value)),
    numbers: [
      ["Age", `Males, ${launchYear}`, `Females, ${launchYear}`, `Males, ${year}`, `Females, ${year}`],
      now.map((row, i) => [labels[i], ...[launch[i].males, launch[i].females, row.males, row.females].map(whole)]).reverse(),
    ],
  });
}

export function showPyramid(view) {
  if (!view.pyramids.length) return fillCard("pyramid");
  const years = view.projection.map((row) => row.year);
  slider.max = years.length - 1;
  slider.value = years.includes(chosenYear) ? years.indexOf(chosenYear) : slider.max;
  slider.oninput = () => {
    chosenYear = years[slider.value];
    draw(view, chosenYear);
  };
  draw(view, years[slider.value]);
}

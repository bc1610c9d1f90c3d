// Births, deaths and moves in each step.
import { COLOURS, bars, dots, drawCard, labelAxis, valueAxis } from "charts";
import { fillCard } from "dom";
import { about, signed, sum } from "words";

function lead(steps) {
  const natural = sum(steps, (step) => step.births - step.deaths);
  const moves = sum(steps, (step) => step.net_migrants);
  const other = sum(steps, (step) => step.other);
  const effect = (value) => `${value > 0 ? "add" : "take away"} about ${about(Math.abs(value))}`;
  const balance = natural
    ? `${natural > 0 ? "births outnumber deaths" : "deaths outnumber births"} by about ${about(Math.abs(natural))}`
    : "births and deaths are in balance";
  return [
    `From ${steps[0].year} to ${steps.at(-1).year_to}, ${balance}.`,
    moves ? `Moves in and out ${effect(moves)} people.` : "Moves in and out make no difference.",
    other ? `Other changes ${effect(other)}.` : "",
  ].join(" ").trim();
}

export function showComponents({ components: steps, scenario }) {
  if (!steps.length) return fillCard("components");
  const labels = steps.map((step) => `${step.year}–${String(step.year_to).slice(-2)}`);
  const hasOther = steps.some((step) => step.other);
  const part = (label, value, colour) => bars(label, steps.map(value), colour, { stack: "parts" });
  const total = (step) => step.births - step.deaths + step.net_migrants + step.other;
  const datasets = [
    part("Births", (step) => step.births, COLOURS.sky),
    part("Deaths", (step) => -step.deaths, COLOURS.red),
    part("Moves in less out", (step) => step.net_migrants, COLOURS.green),
    hasOther && part("Other", (step) => step.other, COLOURS.grey),
    dots("Total change", steps.map(total), COLOURS.ink, { stack: "total", borderColor: "#fff", borderWidth: 1 }),
  ].filter(Boolean);
  drawCard("components", {
    lead: lead(steps),
    labels,
    datasets,
    x: labelAxis("", { stacked: true }),
    y: valueAxis(scenario.step_years === 1 ? "People a year" : `People in ${scenario.step_years} years`, { stacked: true }),
    format: signed,
    caption: hasOther && "“Other” is change in dormitories, prisons and the like, and corrections to meet assumed totals.",
    numbers: [
      ["Period", ...datasets.map((dataset) => dataset.label)],
      labels.map((label, i) => [label, ...datasets.map((dataset) => signed(dataset.data[i]))]),
    ],
  });
}

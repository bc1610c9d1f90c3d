// The signature of migration: net moves by age, as projected and in the latest past period.
import { COLOURS, bars, drawCard, labelAxis, line, valueAxis } from "charts";
import { borrowing } from "coverage";
import { fillCard } from "dom";
import { about, ageLabel, signedTenths, sum } from "words";

function lead(labels, values) {
  const [gain, loss] = [Math.max(...values), Math.min(...values)];
  const at = (value) => `at ages ${labels[values.indexOf(value)]} (${Math.abs(value) < 1 ? "under 1" : `about ${about(Math.abs(value))}`} a year)`;
  if (gain > 0 && loss < 0) return `Moves bring the largest gain ${at(gain)}, and the largest loss ${at(loss)}.`;
  if (gain > 0) return `No age group loses people through moves. The gain is largest ${at(gain)}.`;
  if (loss < 0) return `No age group gains people through moves. The loss is largest ${at(loss)}.`;
  return "In this scenario, no age group gains or loses people through moves.";
}

export function showMigration(view) {
  const { migrants, past_migrants: past, scenario } = view;
  if (!migrants.length) return fillCard("migration");
  const openAge = Math.min(migrants.at(-1).age, past.at(-1)?.age ?? Infinity);
  const ages = migrants.map((row) => row.age).filter((age) => age <= openAge);
  const byAge = (rows) => ages.map((age) => sum(rows, (row) => (Math.min(row.age, openAge) === age ? row.yearly : 0)));
  const labels = ages.map((age) => ageLabel(age, openAge));
  const datasets = [bars(`Projected, ${scenario.launch_year}–${scenario.horizon_year}`, byAge(migrants), COLOURS.green)];
  const [period] = past;
  if (period) {
    datasets.push(line(`Past, ${period.year}–${period.year_to}`, byAge(past), COLOURS.ink, { borderWidth: 1.5, pointRadius: 3 }));
  }
  const isLonger = period && period.year_to - period.year > scenario.step_years;
  drawCard("migration", {
    lead: lead(labels, datasets[0].data),
    warning: borrowing(view),
    labels,
    datasets,
    x: labelAxis("Age"),
    y: valueAxis("Moves in less out, a year"),
    format: signedTenths,
    caption:
      "Above zero, more people arrive than leave. Ages are those reached at the end of a period" +
      (isLonger ? "; the past period is longer than a projected one, so its movers appear somewhat older." : "."),
    numbers: [
      ["Age", ...datasets.map((dataset) => dataset.label)],
      labels.map((label, i) => [label, ...datasets.map((dataset) => signedTenths(dataset.data[i]))]),
    ],
  });
}

// What a map can show: each area's percentage in each year, and the words for it.
import { outline, rows, scenarios } from "data";
import { comparedWith } from "statements";
import { bandName, growth, percent, scenarioName, signed, signedPercent, whole } from "words";

/** The people of a band, or of all ages, by year and area. */
async function people(scenario, band) {
  const found = await rows("mapped", scenario.id * (outline.bands.length + 1) + outline.bands.indexOf(band) + 1);
  return d3.rollup(found, ([row]) => row.population, (row) => row.year, (row) => row.area);
}

/** The choices for a scenario and a band. Each sets the people of a year against some base. */
export function measures(scenario, band) {
  const who = band ? `the group ${bandName(band)}` : "population";
  const gap = ({ now, base, value }) => `${signed(now - base)}${value === null ? "" : `, or ${signedPercent(value)}`}`;
  const against = (other) => ({
    label: `Difference from ${scenarioName(other)}`,
    title: (year) => `Difference in ${who} from ${scenarioName(other)}, ${year}`,
    bases: () => people(other, band),
    words: (cell) => `${whole(cell.now)} people, against ${whole(cell.base)} in ${scenarioName(other)} (${gap(cell)})`,
    heads: (year) => [`${scenarioName(other)}, ${year}`, `${scenarioName(scenario)}, ${year}`, "Difference"],
    signs: ["higher", "lower"],
    // Rounding alone can part two scenarios by a person.
    slack: 1,
  });
  const { launch_year: launch } = scenario;
  const others = new Set([comparedWith(scenario) ?? scenario, ...scenarios]);
  others.delete(scenario);
  return [
    {
      label: "Change",
      title: (year) => `Change in ${who}, ${launch} to ${year}`,
      bases: async (own) => new Map([...own.keys()].map((year) => [year, own.get(launch)])),
      words: (cell) => `${whole(cell.now)} people, from ${whole(cell.base)} in ${launch} (${gap(cell)})`,
      heads: (year) => [String(launch), String(year), "Change"],
      signs: ["growing", "shrinking"],
    },
    band && {
      label: "Share of all people",
      title: (year) => `Share of people in ${who}, ${year}`,
      bases: () => people(scenario),
      words: ({ now, base, value }) => `${whole(now)} of ${whole(base)} people (${percent(value)})`,
      heads: (year) => [`All people, ${year}`, bandName(band), "Share"],
    },
    ...[...others].map(against),
  ].filter(Boolean);
}

/** The years that a measure has, and a function that gives an area's cell in one of them. */
export async function measure({ bases, signs }, scenario, band) {
  const own = await people(scenario, band);
  const base = await bases(own);
  const years = [...own.keys()].filter((year) => base.has(year) && (!signs || year > scenario.launch_year));
  function cell(area, year) {
    const [from, now] = [base, own].map((counts) => counts.get(year)?.get(area.id));
    if (from === undefined || now === undefined) return { value: null };
    return { base: from, now, value: signs || !from ? growth(from, now) : (100 * now) / from };
  }
  return { years, cell };
}

// A scenario's settings and assumptions, in words.
import { outline, scenarios } from "data";
import { count, methodName, scenarioName, significant, title, whole } from "words";

const share = (value) => `${significant(100 * value)}%`;
const moreOrFewer = (more, fewer) => (value) => `${significant(Math.abs(value))} ${value < 0 ? fewer : more}`;
const ofThem = (noun) => (value) => `${significant(value)} ${noun}`;

// What happens over a span of years: its name, an amount of it, and the word before the area.
const EVENTS = {
  extra_migrants: ["Extra migrants", moreOrFewer("extra migrants", "fewer migrants"), "to"],
  new_homes: ["New homes", moreOrFewer("new homes", "fewer homes"), "in"],
  new_jobs: ["New jobs", moreOrFewer("new jobs", "fewer jobs"), "in"],
  net_migrants: ["Net migrants", moreOrFewer("more people move in than out", "more people move out than in"), "of"],
  in_migrants: ["Arrivals", ofThem("people move"), "to"],
  births: ["Births", ofThem("births"), "in"],
  deaths: ["Deaths", ofThem("deaths"), "in"],
};
// These add to the method's own figures, so that rows for any areas and ages can be summed.
const ADDED = new Set(["extra_migrants", "new_homes", "new_jobs"]);

// What holds at a date: its name, and how a value is written.
const LEVELS = {
  total_fertility: ["Children per woman"],
  housing_units: ["Homes"],
  vacancy_rate: ["The share of homes that are empty", share],
  unemployment_rate: ["Unemployment", share],
  survival_ratio: ["Survival", share],
  net_migration_rate: ["The rate of net migration", share],
  out_migration_rate: ["The rate of moving away", share],
  in_migration_rate: ["The rate of moving in", share],
  transfer_rate: ["The rate of changing group", share],
  birth_share: ["The share of babies born into another group", share],
  fertility_rate: ["Birth rates"],
  cohort_fertility_rate: ["Birth rates"],
};

/** Such as "2,000 extra migrants to Dane County in 2027." `row` is a row of assumptions.py. */
export function assumption(row) {
  const { measure, figures, year, year_to: end, first_value: first, last_value: last } = row;
  const place = `${row.name || count(row.areas, "area")}${row.who && ` (${row.who})`}`;
  const isOneYear = end - year <= (Object.hasOwn(EVENTS, measure) ? 1 : 0);
  const when = isOneYear ? `in ${year}` : `between ${year} and ${end}`;
  const [name = title(measure), write = significant, before] = EVENTS[measure] ?? LEVELS[measure] ?? [];

  if (row.is_mixed && !ADDED.has(measure)) {
    return `${name} in ${place}: ${whole(figures)} figures${row.name && " by age, sex or group"}, ${when}.`;
  }
  if (before) return `${write(row.total)} ${before} ${place} ${when}${figures > 1 ? `, the sum of ${whole(figures)} figures` : ""}.`;
  if (figures === 1) return `${name} in ${place}: ${write(first)} ${when}.`;
  return `${name} in ${place}: from ${write(first)} in ${year} to ${write(last)} in ${end}, in ${whole(figures)} figures.`;
}

const MIGRATION = {
  none: "Nobody moves in or out.",
  targets: "Net migration follows its past number, unless a figure is assumed.",
  rates: "Migration keeps its past rates at each age.",
  counts: "Migration keeps its past numbers at each age.",
};
const TOTALS_RULES = {
  damped: "keeps a part of its own past trend",
  constant_share: "keeps its share of the area above it",
  share_of_growth: "keeps its share of the growth of the area above it",
  shift_share: "goes on gaining or losing its share of the area above it",
  linear: "goes on changing by the same number a year",
  exponential: "goes on changing at the same rate",
};
const shifted = (rates) => (value) =>
  Number(value) ? `${rates} become ${share(Math.abs(value))} ${value > 0 ? "higher" : "lower"} than they would be, over ten years.` : `${rates} are not shifted.`;
const SETTINGS = {
  fertility_change: shifted("Birth rates"),
  mortality_change: shifted("Death rates"),
  migration_change: (value) => `Each year, an area has ${moreOrFewer("more", "fewer")(1000 * value)} net migrants for each 1,000 of its people.`,
  totals_rule: (value) => TOTALS_RULES[value] && `An area with totals only ${TOTALS_RULES[value]}.`,
  trend_weight: (value) => `An area with totals only keeps ${share(value)} of its own past trend.`,
  newcomer_job_share: (value) => `${share(value)} of new jobs go to people who move in.`,
  dependants_per_worker: (value) => `Each 100 workers who move in bring ${significant(100 * value)} others.`,
  new_home_size: (value) => `A new home holds ${significant(Number(value))} people.`,
  new_home_occupancy: (value) => `${share(value)} of new homes are lived in.`,
  method: (value) => `The ${methodName(value)} method is used.`,
  launch_year: (value) => `The projection starts from the population of ${value}.`,
  horizon_year: (value) => `The projection runs to ${value}.`,
  reference_month: (value) => `People are counted on 1 ${new Date(2000, value - 1).toLocaleString("en", { month: "long" })}.`,
  migration: (value) => MIGRATION[value],
  migration_damping: (value) => `Areas keep ${share(value)} of their past migration.`,
  migration_years: (value) => `Migration is averaged over the last ${count(Number(value), "year")}.`,
  sex_ratio_at_birth: (value) => `${significant(100 * value)} boys are born for each 100 girls.`,
  fertility_trend: (value) => value === "constant" && "Fertility stays as it is, unless a figure is assumed.",
  survival_trend: (value) => value === "constant" && "Mortality stays as it is, unless a life table or an assumption leads it.",
};

/** A sentence, and the setting's description where the sentence can only name it. */
export function setting({ name, value }) {
  const sentence = value !== null && SETTINGS[name]?.(value);
  return sentence ? [sentence] : [`The setting ${name} is ${value === null ? "blank" : `“${value}”`}.`, outline.meanings[name]];
}

export const comparedWith = (scenario) => scenarios.find((other) => other !== scenario && other.name === scenario.compare_with);

/** The user's own description, and what a variant is. */
export function introduction(scenario) {
  const { description, variant } = scenario;
  const [more, longer] = variant?.side === "high" ? ["more", "longer"] : ["fewer", "shorter"];
  const changes = `${outline.has_ages ? `${more} births, ${longer} lives and ` : ""}${more} migrants`;
  return [
    description && (/[.!?]$/.test(description) ? description : `${description}.`),
    variant && `This is the ${variant.side} variant of ${scenarioName({ name: variant.origin })}, with ${changes}. It is a what-if, not a limit.`,
  ].filter(Boolean).join(" ");
}

/** What a scenario has that the one it is compared with lacks, and the reverse. */
export function differences(scenario, statements) {
  const having = (status) => statements.filter((row) => row.status === status).map(assumption);
  return [
    ...scenario.settings.filter((row) => row.differs).map(setting),
    ...having("own").map((text) => [text]),
    ...having("dropped").map((text) => [`Not assumed here: ${text}`]),
  ];
}

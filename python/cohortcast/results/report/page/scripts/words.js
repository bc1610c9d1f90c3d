// Numbers and names as the page says them.

function formatter(options) {
  const { format } = new Intl.NumberFormat("en-US", options);
  return (value) => (Number.isFinite(value) ? format(value).replace("-", "−") : "–");
}
const digits = (count) => ({ minimumFractionDigits: count, maximumFractionDigits: count });

export const whole = formatter(digits(0));
export const tenths = formatter(digits(1));
export const hundredths = formatter(digits(2));
export const signed = formatter({ ...digits(0), signDisplay: "exceptZero" });
export const signedTenths = formatter({ ...digits(1), signDisplay: "exceptZero" });
export const plain = formatter({ maximumFractionDigits: 2 });
export const significant = formatter({ maximumSignificantDigits: 4, maximumFractionDigits: 0, roundingPriority: "morePrecision" });
export const compact = formatter({ notation: "compact", maximumSignificantDigits: 5 });
export const percent = (value) => (Number.isFinite(value) ? `${tenths(value)}%` : "–");
export const signedPercent = (value) => (Number.isFinite(value) ? `${signedTenths(value)}%` : "–");

const threeFigures = formatter({ maximumSignificantDigits: 3 });
const millions = formatter({ notation: "compact", compactDisplay: "long", minimumSignificantDigits: 3, maximumSignificantDigits: 3 });

/** A projected count, with no more figures than a sentence should claim. */
export const about = (value) => (Math.abs(value) >= 1e6 ? millions(value).replace(" ", "\u00a0") : threeFigures(Math.round(value)));

export const growth = (from, to) => (from > 0 ? (100 * (to - from)) / from : null);
export const sum = (rows, value) => rows.reduce((total, row) => total + value(row), 0);
export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
export const ageLabel = (age, openAge) => (age === openAge ? `${age}+` : `${age}–${age + 4}`);

export function title(code) {
  const text = code.replaceAll("_", " ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A band's ages, after its name if it has one. */
export const bandName = ({ name, ages }) => (name.replaceAll("-", "–") === ages ? ages : `${title(name)} (${ages})`);

const METHODS = { sewrpc: "SEWRPC", mmwd: "MMWD" };
export const methodName = (code) => (Object.hasOwn(METHODS, code) ? METHODS[code] : title(code));
export const scenarioName = (scenario) => methodName(scenario.name);

/** Such as "rises from 1.8 in 2020 to 1.9 in 2050". */
export function course(first, last, column, format) {
  const [from, to] = [format(first[column]), format(last[column])];
  if (first.year === last.year) return `is ${from} in ${first.year}`;
  if (from === to) return `is ${from} in both ${first.year} and ${last.year}`;
  return `${last[column] > first[column] ? "rises" : "falls"} from ${from} in ${first.year} to ${to} in ${last.year}`;
}

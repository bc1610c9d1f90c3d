// Fans around a projection, and what may be said of their odds.
import { line, points } from "charts";
import { whole } from "words";

const UNKNOWN = { simulations: 0, is_own: 0, caveat: "these results do not record what the errors were measured on" };
const SHADES = { 80: "#0072b23d", 95: "#0072b21c" };

/** The names of the two ranges, a sentence on where they come from, and a warning if they have no odds. */
export function basis({ interval_bases }) {
  const { simulations, is_own, caveat } = interval_bases[0] ?? UNKNOWN;
  const drawn = simulations ? `The ranges come from ${whole(simulations)} simulated futures, whose errors follow` : "The ranges follow";
  const tested = simulations ? "how far trends missed in this study's own past" : "how far past projections missed in this study's own areas";
  return {
    hasOdds: !caveat,
    names: caveat ? { 80: "Inner range", 95: "Outer range" } : { 80: "80% range", 95: "95% range" },
    source: `${drawn} ${is_own ? tested : "how far past projections missed in US counties"}.`,
    warning: caveat && `The ranges are only a rough guide, and no odds can be given for them: ${caveat}.`,
  };
}

export function fans(names, launch, intervals) {
  return [80, 95].flatMap((odds) => {
    const edge = (side) => [{ x: launch.year, y: launch.population }, ...points(intervals, `${side}_${odds}`)];
    const [label, style] = [names[odds], { borderWidth: 0, pointHoverRadius: 0, order: odds }];
    return [
      line(label, edge("upper"), SHADES[odds], { ...style, swatch: "box", fill: "+1", tip: `${label}, high` }),
      line(label, edge("lower"), SHADES[odds], { ...style, swatch: null, tip: `${label}, low` }),
    ];
  });
}

export const spans = (range) => [80, 95].map((odds) => (range ? `${whole(range[`lower_${odds}`])} to ${whole(range[`upper_${odds}`])}` : "–"));

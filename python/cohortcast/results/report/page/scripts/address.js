// The chosen area and scenario live in the URL's fragment, so that a link or the back button restores them.
import { areas, scenarios } from "data";

export const address = (area, scenario) => `#${new URLSearchParams({ area: area.code, scenario: scenario.name })}`;

export function chosen() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const area = areas.find(({ code }) => code === asked.get("area"));
  const scenario = scenarios.find(({ name }) => name === asked.get("scenario"));
  const unknown = [!area && asked.get("area"), !scenario && asked.get("scenario")].filter(Boolean);
  return { area: area ?? areas[0], scenario: scenario ?? scenarios[0], unknown };
}

export function choose(change) {
  const { area, scenario } = { ...chosen(), ...change };
  location.hash = address(area, scenario);
}

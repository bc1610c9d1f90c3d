// Reads the blocks that packing.py wrote, each when it is first needed.

const KEPT_BLOCKS = 64;
const unpacked = new Map();

async function inflate(number) {
  const text = atob(document.getElementById(`block-${number}`).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

const parse = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

async function unpack(number, scales) {
  const bytes = await inflate(number);
  const start = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const columns = parse(bytes.subarray(4, start));
  const numbers = new Float64Array((bytes.length - start) / 8);
  const raw = new Uint8Array(numbers.buffer);
  for (let plane = 0, from = start; plane < 8; plane++) {
    for (let to = plane; to < raw.length; to += 8) raw[to] = bytes[from++];
  }
  const length = numbers.length / Object.keys(scales).length;
  Object.entries(scales).forEach(([name, scale], i) => {
    columns[name] = numbers.subarray(i * length, (i + 1) * length).map((value) => value / scale);
  });
  return columns;
}

export const json = async (number) => parse(await inflate(number));
export const outline = await json(document.body.dataset.outline);
export const scenarios = outline.scenarios.map((scenario, id) => ({ ...scenario, id }));
export const areas = [];
for (const [code, name, level, depth, parent] of outline.areas) {
  areas.push({ id: areas.length, code, name, level, depth, parent: areas[parent], isSum: code === "" });
}

export const parents = new Set(areas.map((area) => area.parent));
export const isWithin = (area, other) => Boolean(area.parent) && (area.parent === other || isWithin(area.parent, other));

/** The rows of one key in a table of series.py, with null where a number is missing. */
export async function rows(table, key) {
  const { scales, blocks } = outline.tables[table];
  const number = blocks.findLast((block) => block.first_key <= key)?.number;
  if (number === undefined) return [];
  if (!unpacked.has(number)) {
    if (unpacked.size >= KEPT_BLOCKS) unpacked.delete(unpacked.keys().next().value);
    unpacked.set(number, unpack(number, scales));
  }
  const { key: keys, ...columns } = await unpacked.get(number);
  const names = Object.keys(columns);
  const found = [];
  for (let i = keys.indexOf(key); keys[i] === key; i++) {
    const row = {};
    for (const name of names) row[name] = Number.isNaN(columns[name][i]) ? null : columns[name][i];
    found.push(row);
  }
  return found;
}

const DETAIL = [
  "intervals",
  "band_intervals",
  "interval_bases",
  "pyramids",
  "bands",
  "borrowed_ages",
  "components",
  "migrants",
  "past_migrants",
  "indicators",
  "households",
  "homes_and_jobs",
  "area_statements",
  "findings",
];

/** All that the page shows of an area in a scenario. */
export async function load(area, scenario) {
  const keys = { history: area.id, totals: area.id, errors: area.id, ends: scenario.id, study_findings: scenario.id };
  for (const table of DETAIL) keys[table] = area.id * scenarios.length + scenario.id;
  const tables = await Promise.all(Object.entries(keys).map(async ([table, key]) => [table, await rows(table, key)]));
  const view = { area, scenario, ...Object.fromEntries(tables) };
  view.statements = await Promise.all(scenarios.map(({ id }) => rows("statements", id)));
  view.projection = view.totals.filter((row) => row.scenario === scenario.id);
  view.hasDetail = area.id < outline.coverage[scenario.id ? "detailed_in_others" : "detailed_in_main"];
  return view;
}

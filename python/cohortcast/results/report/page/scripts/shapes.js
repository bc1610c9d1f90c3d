// The shapes that shapes.py packed, and the projection that suits some of them.
import { areas, json, outline } from "data";

const STEPS = 100_000;
const WIDEST_AZIMUTHAL = Math.PI / 3;
const unpacked = new Map();

function box(points) {
  const [west, east] = d3.extent(points, (point) => point[0]);
  const [south, north] = d3.extent(points, (point) => point[1]);
  return [[west, south], [west, north], [east, north], [east, south]];
}

/** The rings are lines, filled by the even-odd rule, so that it does not matter which way they wind. */
function unpack([id, rings]) {
  const coordinates = rings.map((steps) => {
    let [x, y] = [0, 0];
    const points = [];
    for (let i = 0; i < steps.length; i += 2) points.push([(x += steps[i]) / STEPS, (y += steps[i + 1]) / STEPS]);
    return points;
  });
  const [[west, south], , [east, north]] = box(coordinates[0]);
  const centre = [(west + east) / 2, (south + north) / 2];
  return { type: "MultiLineString", coordinates, area: areas[id], centre, corners: box(coordinates.flatMap(box)) };
}

/** The shapes of the areas at one depth of the tree. */
export function shapesAt(depth) {
  const block = outline.shapes[depth];
  if (!unpacked.has(depth)) unpacked.set(depth, block === undefined ? [] : json(block).then((shapes) => shapes.map(unpack)));
  return unpacked.get(depth);
}

/** An equal-area projection that is centred on these shapes, wherever on the globe they are, and fits them in a box. */
export function project(shapes, extent) {
  const centres = shapes.map((shape) => shape.centre);
  const middle = d3.geoCentroid({ type: "MultiPoint", coordinates: centres });
  const states = d3.geoAlbersUsa();
  const isOutlying = ([longitude]) => longitude < -140 || longitude > 170;
  const hasInsets = centres.some(isOutlying) && centres.some(([x]) => x > -125 && x < 0) && centres.every((centre) => states(centre));
  const isWorld = !hasInsets && !centres.every((centre) => d3.geoDistance(centre, middle) < WIDEST_AZIMUTHAL);
  const projection = hasInsets ? states : isWorld ? d3.geoEqualEarth() : d3.geoAzimuthalEqualArea().rotate([-middle[0], -middle[1]]);
  projection.precision(0).fitExtent(extent, { type: "GeometryCollection", geometries: shapes });
  return { projection, hasInsets, isLocal: !hasInsets && !isWorld };
}

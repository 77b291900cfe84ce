/** Graphviz puts a label beside its arrow, where it may seem to be another's. So labels are moved onto their arrows. */
/** @import { Point, Scene } from "#viewer/shapes.js" */
import { widthOf } from "#viewer/graph/picture.js";
import { range } from "#viewer/parts/numbers.js";

// In pixels.
const SQUARE = 6;
const HALF_HEIGHT = 8;
/** What it costs to cover a square of another arrow, or of a box or a label. To move by one pixel costs 1. */
const OVER_ARROW = 40;
const OVER_TEXT = 400;

/** Points on a curve, about a square apart. @param {Point[]} curve */
function pointsOn(curve) {
  /** @type {Point[]} */
  const points = [];
  for (let start = 0; start + 3 < curve.length; start += 3) {
    const controls = curve.slice(start, start + 4);
    const length = controls.slice(1).reduce((sum, point, index) => sum + distance(point, controls[index]), 0);
    const count = Math.max(1, Math.ceil(length / SQUARE));
    for (const step of range(count)) {
      const [t, u] = [step / count, 1 - step / count];
      const weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      const [x, y] = [0, 1].map((axis) => weights.reduce((sum, each, index) => sum + each * controls[index][axis], 0));
      points.push([x, y]);
    }
  }
  return points;
}

/** @param {Point} one @param {Point} other */
function distance([x, y], [otherX, otherY]) {
  return Math.hypot(otherX - x, otherY - y);
}

/** A number for each square that an area touches. @param {Point} middle */
function squaresAround([x, y], halfWidth = 0, halfHeight = 0) {
  const squares = [];
  for (let column = Math.floor((x - halfWidth) / SQUARE); column * SQUARE <= x + halfWidth; column++) {
    for (let row = Math.floor((y - halfHeight) / SQUARE); row * SQUARE <= y + halfHeight; row++) {
      squares.push(column * 100_000 + row);
    }
  }
  return squares;
}

/** Each label gets the point of its arrow at which it covers least, near the place that it had. @param {Scene} scene */
export function placeLabels({ boxes, arrows }) {
  /** @type {Map<number, number>} */
  const costs = new Map();
  /** @param {Iterable<number>} squares @param {number} cost */
  const add = (squares, cost) => {
    for (const square of squares) costs.set(square, (costs.get(square) ?? 0) + cost);
  };
  for (const { x, y, width, height } of boxes) {
    add(squaresAround([x + width / 2, y + height / 2], width / 2, height / 2), OVER_TEXT);
  }
  const lines = arrows.map((arrow) => {
    const points = pointsOn(arrow.curve);
    const squares = new Set(points.flatMap((point) => squaresAround(point)));
    add(squares, OVER_ARROW);
    return { arrow, points, squares };
  });
  // A short arrow has the least choice.
  for (const { arrow, points, squares } of lines.sort((one, other) => one.points.length - other.points.length)) {
    /** @param {Point} point */
    const covered = (point) => squaresAround(point, widthOf(arrow.label) / 2 + 2, HALF_HEIGHT);
    add(squares, -OVER_ARROW);
    const rated = points.map((point) => ({
      point,
      cost: covered(point).reduce((sum, square) => sum + (costs.get(square) ?? 0), distance(point, arrow.labelAt)),
    }));
    arrow.labelAt = rated.reduce((best, each) => (each.cost < best.cost ? each : best)).point;
    add(squares, OVER_ARROW);
    add(covered(arrow.labelAt), OVER_TEXT);
  }
}

// The robot's bodies, posed at any moment of a list of states.
import * as THREE from 'three';
import { RoundedBoxGeometry } from './RoundedBoxGeometry.js';
import { color, data, flat } from './data.js';
import { lines } from './stage.js';

/** A body's centre, then its rotation matrix row by row. */
const POSE_SIZE = 12;

/** The radius at which a point is drawn. */
const DOT = 0.008;

const THINNEST = 0.002;
const ARC_SEGMENTS = 6;

export const dot = () => new THREE.SphereGeometry(DOT, 24, 12);

function geometry({ size, radius }) {
  if (size.every(side => side === 0)) return radius > 0 ? new THREE.SphereGeometry(Math.max(radius, THINNEST), 32, 16) : dot();
  const sides = [0, 1, 2].map(axis => Math.max((size[axis] ?? 0) + 2 * radius, THINNEST));
  return radius > 0 ? new RoundedBoxGeometry(...sides, 4, radius) : new THREE.BoxGeometry(...sides);
}

/** Returns the ends of the segments around a flat body: a quarter circle at each corner. */
function rim({ size: [length = 0, width = 0], radius }) {
  const points = [[1, 1], [-1, 1], [-1, -1], [1, -1]].flatMap(([x, y], corner) => Array.from({ length: ARC_SEGMENTS + 1 }, (_, k) => {
    const angle = (corner + k / ARC_SEGMENTS) * Math.PI / 2;
    return [x * length / 2 + radius * Math.cos(angle), y * width / 2 + radius * Math.sin(angle), 0];
  }));
  return points.flatMap((point, k) => [...point, ...points[(k + 1) % points.length]]);
}

function pose(poses, step, body) {
  const at = (step * data.bodies.length + body) * POSE_SIZE;
  const rotation = new THREE.Matrix4().setFromMatrix3(new THREE.Matrix3().fromArray(poses, at + 3));
  return { position: new THREE.Vector3().fromArray(poses, at), turn: new THREE.Quaternion().setFromRotationMatrix(rotation) };
}

/** Whether an axis of the scene wraps around between two points, which must then not be joined. */
export const wrapsBetween = (a, b) => data.axes.some((axis, i) => axis.wraps && Math.abs(a[i] - b[i]) > 0.5);

export const pointAt = (points, index) => [...points.subarray(3 * index, 3 * index + 3)];

export class Robot extends THREE.Group {
  #states;

  /** Takes the points and poses of some states, and stands at the first. */
  constructor(states, colorName, opacity = 1) {
    super();
    this.#states = states;
    const look = { color: color(colorName), opacity, transparent: true, depthWrite: opacity === 1 };
    const material = flat ? new THREE.MeshBasicMaterial(look) : new THREE.MeshLambertMaterial({ ...look, emissive: look.color, emissiveIntensity: 0.45 });
    for (const shape of data.bodies.length ? data.bodies.map(geometry) : [dot()]) {
      this.add(Object.assign(new THREE.Mesh(shape, material), { renderOrder: 1 }));
    }
    this.moveTo(0);
  }

  /** Draws the edges of its boxes, and in a flat scene the rims of its discs. */
  outlined(colorName, opacity) {
    data.bodies.forEach((body, i) => {
      const edges = flat ? rim(body) : new THREE.EdgesGeometry(this.children[i].geometry, 45).attributes.position.array;
      this.children[i].add(Object.assign(lines(edges, colorName, opacity), { renderOrder: 1 }));
    });
    return this;
  }

  /** Moves to a step, which may have a fraction. */
  moveTo(step) {
    const { points, poses } = this.#states;
    const ends = [Math.floor(step), Math.ceil(step)];
    const part = step - ends[0];
    if (data.bodies.length === 0) {
      const [from, to] = ends.map(end => pointAt(points, end));
      this.children[0].position.set(...from).lerp(new THREE.Vector3(...to), wrapsBetween(from, to) ? 0 : part);
    }
    data.bodies.forEach((_, body) => {
      const [from, to] = ends.map(end => pose(poses, end, body));
      this.children[body].position.lerpVectors(from.position, to.position, part);
      this.children[body].quaternion.slerpQuaternions(from.turn, to.turn, part);
    });
  }
}

// What a search adds to a world: the start, the waypoints and the goals, the tree, and the plan.
import * as THREE from 'three';
import { LineMaterial } from './LineMaterial.js';
import { LineSegments2 } from './LineSegments2.js';
import { LineSegmentsGeometry } from './LineSegmentsGeometry.js';
import { RoundedBoxGeometry } from './RoundedBoxGeometry.js';
import { color, data, flat } from './data.js';
import { dot, pointAt, Robot, wrapsBetween } from './robot.js';
import { label, lines } from './stage.js';

const GHOSTS = 14;
const THINNEST = 0.004;

const vector = (points, index = 0) => new THREE.Vector3().fromArray(points, 3 * index);

function marker(text, kind, colorName, position) {
  const mesh = new THREE.Mesh(dot(), new THREE.MeshBasicMaterial({ color: color(colorName) }));
  mesh.position.copy(position);
  mesh.scale.setScalar(0.8);
  return mesh.add(label(text, `marker ${kind}`, new THREE.Vector3()));
}

/** Returns the shapes of all that lies within a goal's radius of its boxes, or of its point. */
function region({ points, boxes, radius }, colorName) {
  const material = new THREE.MeshBasicMaterial({ color: color(colorName), opacity: 0.3, transparent: true, depthWrite: false });
  const at = (shape, position) => new THREE.Mesh(shape.translate(...position), material);
  if (boxes.length === 0) return radius ? [at(new THREE.SphereGeometry(radius, 48, 24), vector(points))] : [];
  return boxes.map(corners => {
    const [low, high] = [vector(corners, 0), vector(corners, 1)];
    const sides = [...high.clone().sub(low)].map(side => Math.max(side + 2 * (radius ?? 0), THINNEST));
    return at(radius ? new RoundedBoxGeometry(...sides, 6, radius) : new THREE.BoxGeometry(...sides), low.lerp(high, 0.5));
  });
}

export function startAndGoal() {
  const { start, goals, waypoints } = data;
  const group = new THREE.Group().add(marker('start', 'start', 'start', vector(start.points)), new Robot(start, 'start', 0.55));
  const place = (target, text, kind) => group.add(marker(text, kind, kind, vector(target.points)), ...region(target, kind));
  waypoints.forEach((waypoint, i) => place(waypoint, `waypoint ${i + 1}`, 'waypoint'));
  goals.forEach((goal, i) => {
    if (goal.poses) group.add(new Robot(goal, 'goal', 0.55));
    if (goal.points) place(goal, goals.length > 1 ? `goal ${i + 1}` : 'goal', 'goal');
  });
  return group;
}

/** Returns the ends of the segments between pairs of points. One across a wrap has no length. */
function segments(points, count, stride) {
  const ends = new Float32Array(6 * count);
  for (let k = 0; k < count; k++) {
    const [from, to] = [0, 1].map(end => pointAt(points, stride * k + end));
    ends.set([...from, ...(wrapsBetween(from, to) ? from : to)], 6 * k);
  }
  return ends;
}

/** The tree's sample, coloured from its first edge to its last. */
export class Tree extends THREE.Group {
  #edges;

  constructor() {
    super();
    const { ends, iterations } = data.tree;
    const count = iterations.length;
    const [early, late] = [color('tree-early'), color('tree-late')].map(name => new THREE.Color(name));
    const colors = Array.from({ length: 2 * count }, (_, i) => [...early.clone().lerp(late, i / (2 * count))]);
    const opacity = Math.min((data.plan ? 28 : 50) / Math.sqrt(count), data.plan ? 0.6 : 0.9);
    this.#edges = lines(segments(ends, count, 2), 'robot', Math.max(opacity, 0.1));
    this.#edges.geometry.setAttribute('color', new THREE.Float32BufferAttribute(colors.flat(), 3));
    this.#edges.material.vertexColors = true;
    this.#edges.position.z = flat ? -2 : 0;
    this.add(this.#edges);
    if (!data.plan && data.goals.some(goal => goal.points)) this.add(marker('nearest', 'nearest', 'plan', this.#nearestToGoal()));
  }

  growTo(count) {
    this.#edges.geometry.setDrawRange(0, 2 * count);
  }

  #nearestToGoal() {
    const boxes = data.goals.filter(goal => goal.points)
      .flatMap(goal => (goal.boxes.length ? goal.boxes : [goal.points]))
      .map(corners => new THREE.Box3().setFromArray(corners));
    const distance = point => Math.min(...boxes.map(box => box.distanceToPoint(point)));
    return Array.from(data.tree.iterations, (_, k) => vector(data.tree.ends, 2 * k + 1))
      .reduce((best, point) => (distance(point) < distance(best) ? point : best));
  }
}

/** Being transparent, and of a later order, it is drawn over the tree. */
function thickLine(ends, linewidth, brightness) {
  const material = new LineMaterial({ color: new THREE.Color(color('plan')).multiplyScalar(brightness), linewidth, transparent: true });
  return Object.assign(new LineSegments2(new LineSegmentsGeometry().setPositions(ends), material), { renderOrder: 1 });
}

/** The plan's path, bright as far as the robot has come, with outlined copies of a shaped robot along it. */
export class Plan extends THREE.Group {
  #robot = new Robot(data.plan, 'robot');
  #travelled;

  constructor() {
    super();
    const ends = segments(data.plan.points, data.plan.steps, 1);
    this.#travelled = thickLine(ends, 4, 1);
    const path = new THREE.Group().add(thickLine(ends, 2, 0.7), this.#travelled);
    path.position.z = flat ? -1 : 0;
    this.#robot.position.z = flat ? 1 : 0;
    this.add(path, this.#robot);
    if (data.bodies.some(({ size, radius }) => radius > 0 || size.some(side => side > 0))) {
      const ghosts = Math.min(GHOSTS, data.plan.steps);
      for (let k = 1; k <= ghosts; k++) {
        const ghost = new Robot(data.plan, 'plan', flat ? 0.06 : 0.16).outlined('plan', 0.6);
        ghost.moveTo(Math.round(k * data.plan.steps / ghosts));
        this.add(ghost);
      }
    }
  }

  moveTo(step) {
    this.#robot.moveTo(step);
    this.#travelled.geometry.instanceCount = Math.floor(step);
  }
}

// What a search adds to a world: the start and the goal, the tree, and the plan.
import * as THREE from 'three';
import { LineMaterial } from './LineMaterial.js';
import { LineSegments2 } from './LineSegments2.js';
import { LineSegmentsGeometry } from './LineSegmentsGeometry.js';
import { color, data, flat } from './data.js';
import { dot, pointAt, Robot, wrapsBetween } from './robot.js';
import { label, lines } from './stage.js';

const GHOSTS = 14;

const vector = (points, index = 0) => new THREE.Vector3().fromArray(points, 3 * index);

function marker(text, kind, colorName, position) {
  const mesh = new THREE.Mesh(dot(), new THREE.MeshBasicMaterial({ color: color(colorName) }));
  mesh.position.copy(position);
  mesh.scale.setScalar(0.8);
  return mesh.add(label(text, `marker ${kind}`, new THREE.Vector3()));
}

export function startAndGoal() {
  const { start, goal } = data;
  const group = new THREE.Group().add(marker('start', 'start', 'start', vector(start.points)), new Robot(start, 'start', 0.55));
  if (goal.poses) group.add(new Robot(goal, 'goal', 0.55));
  if (goal.points) group.add(marker('goal', 'goal', 'goal', vector(goal.points)));
  if (goal.points && goal.radius) {
    const material = new THREE.MeshBasicMaterial({ color: color('goal'), opacity: 0.3, transparent: true, depthWrite: false });
    const ball = new THREE.Mesh(new THREE.SphereGeometry(goal.radius, 48, 24), material);
    ball.position.copy(vector(goal.points));
    group.add(ball);
  }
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
    if (!data.plan && data.goal.points) this.add(marker('nearest', 'nearest', 'plan', this.#nearestToGoal()));
  }

  growTo(count) {
    this.#edges.geometry.setDrawRange(0, 2 * count);
  }

  #nearestToGoal() {
    const goal = vector(data.goal.points);
    return Array.from(data.tree.iterations, (_, k) => vector(data.tree.ends, 2 * k + 1))
      .reduce((best, point) => (point.distanceTo(goal) < best.distanceTo(goal) ? point : best));
  }
}

/** Being transparent, and of a later order, it is drawn over the tree. */
function thickLine(ends, linewidth, brightness) {
  const material = new LineMaterial({ color: new THREE.Color(color('plan')).multiplyScalar(brightness), linewidth, transparent: true });
  return Object.assign(new LineSegments2(new LineSegmentsGeometry().setPositions(ends), material), { renderOrder: 1 });
}

/** The plan's path, bright as far as the robot has come, with faint copies of a shaped robot along it. */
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
        const ghost = new Robot(data.plan, 'plan', 0.16);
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

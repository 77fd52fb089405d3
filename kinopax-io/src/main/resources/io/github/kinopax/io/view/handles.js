// Buttons in the scene that are moved by dragging, or by the arrow keys. With Shift they move up and down.
import * as THREE from 'three';
import { CSS2DObject } from './CSS2DRenderer.js';
import { data, element, flat } from './data.js';
import { lines } from './stage.js';

const KEY_STEP = 0.01;
const UP = new THREE.Vector3(0, 0, 1);
const KEYS = { ArrowLeft: [-1, 0, 0], ArrowRight: [1, 0, 0], ArrowDown: [0, -1, 0], ArrowUp: [0, 1, 0] };

/** Half of each side of the scene, less a hair, so that rounding leaves a point within the bounds. */
const reach = data.axes.map(({ low, high, scale }) => (high - low) * scale * 0.4999);

export class Handle extends CSS2DObject {
  #stage;
  #free;
  #moved;
  #pointer;

  /** A line down to the floor, without which height and distance look alike. */
  #plumb = lines([0, 0, 0, 0, 0, -1], 'text', 0.5);

  /** Calls `moved` with each new place. It changes only the axes that are marked as free. */
  constructor(stage, name, kind, { at, free }, moved) {
    super(element('button', `handle ${kind}`));
    this.#stage = stage;
    this.#free = free;
    this.#moved = moved;
    if (!flat) this.add(this.#plumb);
    this.#place(at);
    this.element.ariaLabel = `Move the ${name}`;
    this.element.onpointerdown = event => {
      this.element.setPointerCapture(event.pointerId);
      this.#pointer = event;
    };
    this.element.onpointermove = event => this.#pointer && this.#drag(event);
    this.element.onlostpointercapture = () => this.#pointer = undefined;
    this.element.addEventListener('keydown', event => this.#press(event));
  }

  #drag(event) {
    const lifting = event.shiftKey && !flat;
    const rays = [this.#pointer, event].map(pointer => this.#stage.rayThrough(pointer));
    const plane = new THREE.Plane().setFromNormalAndCoplanarPoint(lifting ? rays[0].direction.clone().setZ(0).normalize() : UP, this.position);
    const [from, to] = rays.map(ray => ray.intersectPlane(plane, new THREE.Vector3()));
    this.#pointer = event;
    if (from && to) this.#step(lifting ? to.sub(from).projectOnVector(UP) : to.sub(from));
  }

  #press(event) {
    const way = KEYS[event.key];
    if (!way) return;
    event.preventDefault();
    this.#step(new THREE.Vector3(...(event.shiftKey && !flat ? [0, 0, way[1]] : way)).multiplyScalar(KEY_STEP));
  }

  #step(step) {
    const at = this.position.toArray().map((place, axis) => (
      this.#free[axis] ? THREE.MathUtils.clamp(place + step.getComponent(axis), -reach[axis], reach[axis]) : place));
    this.#place(at);
    this.#moved(at);
    this.#stage.redraw();
  }

  #place(at) {
    this.position.fromArray(at);
    if (!flat) this.#plumb.scale.z = at[2] + reach[2];
  }
}

// The camera, the lights and the measured floor. z is up, and the scene's longest side is 1.
import * as THREE from 'three';
import { OrbitControls } from './OrbitControls.js';
import { CSS2DObject, CSS2DRenderer } from './CSS2DRenderer.js';
import { color, data, element, flat, show } from './data.js';

const FIELD_OF_VIEW = 28;
const VIEW_DIRECTION = new THREE.Vector3(-0.3, -1, 0.85).normalize();
const PADDING = 1.2;
const MOST_TICKS = 8;
const TICK_GAP = 0.028;
const FAR = 100;

const half = new THREE.Vector3(0, 0.1, 0);
data.axes.forEach((axis, i) => half.setComponent(i, (axis.high - axis.low) * axis.scale / 2));

export function label(text, className, position) {
  const object = new CSS2DObject(element('div', className, text));
  object.position.copy(position);
  return object;
}

/** Takes an object out of the scene, with its labels, and frees its shapes. */
export function discard(object) {
  object.removeFromParent().traverse(part => {
    part.geometry?.dispose();
    part.element?.remove();
  });
}

export function lines(positions, colorName, opacity = 1) {
  const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.Float32BufferAttribute(positions, 3));
  const material = new THREE.LineBasicMaterial({ color: color(colorName), opacity, transparent: true, depthWrite: false });
  return new THREE.LineSegments(geometry, material);
}

/** Returns the round value that an axis's ticks count from. It is 0 unless they would share many digits, as UTM coordinates do. */
function origin({ low, scale }) {
  const unit = 10 ** Math.ceil(Math.log10(1 / scale));
  return Math.abs(low) * scale < FAR ? 0 : Math.floor(low / unit) * unit;
}

/** Returns round values along an axis, each with its place in the scene. */
function ticks({ low, high, scale }) {
  const rough = 1 / scale / MOST_TICKS;
  const step = [1, 2, 5, 10].map(m => m * 10 ** Math.floor(Math.log10(rough))).find(s => s >= rough);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step)
    .map(value => ({ text: show(value - origin({ low, scale }), step), at: (value - (low + high) / 2) * scale }));
}

function floor() {
  const group = new THREE.Group();
  const grid = [];
  const outward = [[0, -1, 0], [-1, 0, 0], [-1, 0, 0]];
  data.axes.forEach((axis, i) => {
    const edge = at => new THREE.Vector3(-half.x, i === 2 ? half.y : -half.y, -half.z).setComponent(i, at);
    const beside = (at, gaps) => edge(at).addScaledVector(new THREE.Vector3(...outward[i]), gaps * TICK_GAP);
    for (const { text, at } of ticks(axis)) {
      if (i < 2) grid.push(...edge(at), ...edge(at).setComponent(1 - i, half.getComponent(1 - i)));
      if (i < 2 || at > TICK_GAP - half.z) group.add(label(text, 'tick', beside(at, 1)));
    }
    const from = origin(axis);
    const text = from ? `${axis.name} ${from > 0 ? '−' : '+'} ${show(Math.abs(from), 1 / axis.scale)}` : axis.name;
    const name = label(from && i > 0 ? element('div', 'upright', text) : text, 'axis', beside(0, i === 0 ? 2.4 : 2));
    name.center.x = i === 0 ? 0.5 : 1;
    group.add(name);
  });
  const outline = new THREE.EdgesGeometry(flat ? new THREE.PlaneGeometry(2 * half.x, 2 * half.y) : new THREE.BoxGeometry(...half.clone().multiplyScalar(2)));
  const ground = new THREE.Mesh(new THREE.PlaneGeometry(2 * half.x, 2 * half.y), new THREE.MeshBasicMaterial({ color: color('panel'), depthWrite: false }));
  ground.position.z = -half.z;
  ground.renderOrder = -1;
  return group.add(ground, Object.assign(lines(grid, 'rule', 0.8), { renderOrder: -1 }), lines(outline.attributes.position.array, 'muted', 0.3));
}

export class Stage {
  scene = new THREE.Scene();
  #camera = flat ? new THREE.OrthographicCamera() : new THREE.PerspectiveCamera(FIELD_OF_VIEW, 1, 0.01, 100);
  #renderer = new THREE.WebGLRenderer({ antialias: true });
  #labels = new CSS2DRenderer();
  #controls;
  #pending = false;
  #moved = false;

  constructor(container) {
    const sun = new THREE.DirectionalLight(0xffffff, 1.9);
    sun.position.set(-1, -0.45, 1.5);
    this.scene.add(sun, new THREE.AmbientLight(0xffffff, 0.9), floor());
    this.scene.background = new THREE.Color(color('scene'));
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#labels.domElement.className = 'labels';
    container.append(this.#renderer.domElement, this.#labels.domElement);
    if (!flat) this.#camera.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.#camera, this.#renderer.domElement);
    this.#controls.zoomToCursor = true;
    if (flat) {
      this.#controls.enableRotate = false;
      this.#controls.mouseButtons.LEFT = THREE.MOUSE.PAN;
      this.#controls.touches.ONE = THREE.TOUCH.PAN;
    }
    this.#controls.addEventListener('change', () => this.redraw());
    this.#controls.addEventListener('start', () => this.#moved = true);
    this.#resize(container);
    this.resetView();
    new ResizeObserver(() => {
      this.#resize(container);
      if (!this.#moved) this.resetView();
      this.#draw();
    }).observe(container);
  }

  resetView() {
    this.#moved = false;
    this.#controls.target.set(0, 0, -0.3 * half.z);
    this.#camera.zoom = 1;
    this.#camera.position.copy(flat ? new THREE.Vector3(0, 0, 10) : VIEW_DIRECTION.clone().multiplyScalar(0.5));
    this.#camera.updateProjectionMatrix();
    this.#controls.update();
    while (!flat && !this.#seesAll()) this.#camera.position.multiplyScalar(1.02);
    this.#controls.update();
  }

  /** Returns the line of sight through a pointer. */
  rayThrough({ clientX, clientY }) {
    const { left, top, width, height } = this.#renderer.domElement.getBoundingClientRect();
    const caster = new THREE.Raycaster();
    caster.setFromCamera(new THREE.Vector2(2 * (clientX - left) / width - 1, 1 - 2 * (clientY - top) / height), this.#camera);
    return caster.ray;
  }

  /** Draws at the next frame. A still scene costs nothing. */
  redraw() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      this.#draw();
    });
  }

  #draw() {
    this.#renderer.render(this.scene, this.#camera);
    this.#labels.render(this.scene, this.#camera);
  }

  #seesAll() {
    this.#camera.lookAt(this.#controls.target);
    this.#camera.updateMatrixWorld();
    return [0, 1, 2, 3, 4, 5, 6, 7].every(bits => {
      const corner = new THREE.Vector3(...[1, 2, 4].map(bit => (bits & bit ? 1 : -1))).multiply(half).project(this.#camera);
      return Math.max(Math.abs(corner.x), Math.abs(corner.y)) < 0.9;
    });
  }

  #resize(container) {
    const [width, height] = [container.clientWidth, container.clientHeight].map(side => Math.max(side, 1));
    const aspect = width / height;
    const top = PADDING * Math.max(half.y + TICK_GAP, half.x / aspect);
    Object.assign(this.#camera, flat ? { top, bottom: -top, right: top * aspect, left: -top * aspect } : { aspect });
    this.#camera.updateProjectionMatrix();
    this.#renderer.setSize(width, height);
    this.#labels.setSize(width, height);
  }
}

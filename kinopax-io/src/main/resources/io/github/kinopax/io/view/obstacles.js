// Boxes, spheres and clouds, each kind in one draw call.
import * as THREE from 'three';
import { color, data, flat } from './data.js';
import { lines } from './stage.js';

const MOST_OUTLINED_BOXES = 5000;
const MOST_SMOOTH_SPHERES = 2000;
const SEE_THROUGH_OPACITY = 0.42;

/** The least size drawn, so that a wall of no thickness and a sphere of no radius still show. */
const HAIR = 0.002;

/** In a flat scene, obstacles lie this far behind all else. */
const DEPTH = 5;

function instances(geometry, material, count, place) {
  const mesh = new THREE.InstancedMesh(geometry, material, count);
  for (let i = 0; i < count; i++) mesh.setMatrixAt(i, place(i));
  return mesh;
}

function boxes({ min, max }, material) {
  const place = i => {
    const [low, high] = [min, max].map(corners => new THREE.Vector3().fromArray(corners, 3 * i).clampScalar(-10, 10));
    const size = high.clone().sub(low).clampScalar(HAIR, Infinity);
    return new THREE.Matrix4().makeScale(...size).setPosition(low.lerp(high, 0.5));
  };
  const count = min.length / 3;
  const outline = new THREE.EdgesGeometry(flat ? new THREE.PlaneGeometry() : new THREE.BoxGeometry()).attributes.position;
  const edges = Array.from({ length: count <= MOST_OUTLINED_BOXES ? count : 0 }, (_, i) => [...outline.clone().applyMatrix4(place(i)).array]);
  return [instances(new THREE.BoxGeometry(), material, count, place), lines(edges.flat(), 'obstacle', 0.6)];
}

function spheres({ centers, radii }, material) {
  const segments = radii.length <= MOST_SMOOTH_SPHERES ? 48 : 8;
  const geometry = flat ? new THREE.CircleGeometry(1, segments) : new THREE.SphereGeometry(1, segments, segments / 2);
  return instances(geometry, material, radii.length, i => {
    const radius = Math.max(radii[i], HAIR);
    return new THREE.Matrix4().makeScale(radius, radius, radius).setPosition(...centers.subarray(3 * i, 3 * i + 3));
  });
}

/** Draws each point as a shaded disc of its true size, lighter with height. */
function cloud({ points, radius }) {
  const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(points, 3));
  geometry.computeBoundingBox();
  const { min, max } = geometry.boundingBox;
  const uniforms = {
    radius: { value: radius },
    viewport: { value: new THREE.Vector2() },
    heights: { value: new THREE.Vector2(min.z - HAIR, max.z + HAIR) },
    tint: { value: new THREE.Color(color('obstacle')).convertLinearToSRGB() },
  };
  const object = new THREE.Points(geometry, new THREE.ShaderMaterial({
    uniforms,
    vertexShader: `
      uniform float radius;
      uniform vec2 viewport, heights;
      varying float light;
      void main() {
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
        gl_PointSize = max(1.5, radius * viewport.y * projectionMatrix[1][1] / gl_Position.w);
        light = mix(0.4, 1.25, (position.z - heights.x) / (heights.y - heights.x));
      }`,
    fragmentShader: `
      uniform vec3 tint;
      varying float light;
      void main() {
        float offCenter = 2.0 * length(gl_PointCoord - 0.5);
        if (offCenter > 1.0) discard;
        gl_FragColor = vec4(tint * light * (1.0 - 0.4 * offCenter * offCenter), 1.0);
      }`,
  }));
  object.onBeforeRender = renderer => renderer.getDrawingBufferSize(uniforms.viewport.value);
  return object;
}

export class Obstacles extends THREE.Group {
  #material = new (flat ? THREE.MeshBasicMaterial : THREE.MeshLambertMaterial)({ color: color('obstacle') });

  constructor() {
    super();
    const { obstacles } = data;
    this.add(...boxes(obstacles.boxes, this.#material), spheres(obstacles.spheres, this.#material), ...obstacles.clouds.map(cloud));
    this.children.forEach(child => child.renderOrder = flat ? 0 : 2);
    this.position.z = flat ? -DEPTH : 0;
    this.seeThrough(true);
  }

  seeThrough(on) {
    Object.assign(this.#material, { opacity: on ? SEE_THROUGH_OPACITY : 1, transparent: on, depthWrite: !on, needsUpdate: true });
  }
}

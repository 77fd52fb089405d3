// Boxes, spheres, clouds, triangles and the cells of maps, each kind in one draw call.
import * as THREE from 'three';
import { color, data, flat } from './data.js';
import { lines } from './stage.js';

const MOST_OUTLINED_BOXES = 5000;
const MOST_OUTLINED_TRIANGLES = 50000;
const LEAST_CREASE_DEGREES = 20;
const MOST_SMOOTH_SPHERES = 2000;
const SEE_THROUGH_OPACITY = 0.42;
const UNKNOWN_OPACITY = 0.2;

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

/** A map's cells keep their true size and have no outlines, so that neighbours join. */
function cells({ min, max }, material) {
  const matrix = new THREE.Matrix4();
  return instances(flat ? new THREE.PlaneGeometry() : new THREE.BoxGeometry(), material, min.length / 3, i => {
    const [low, high] = [min, max].map(corners => new THREE.Vector3().fromArray(corners, 3 * i));
    return matrix.makeScale(high.x - low.x, high.y - low.y, Math.max(high.z - low.z, HAIR)).setPosition(low.lerp(high, 0.5));
  });
}

/** Outlines only borders and creases, so the convex pieces of a polygon show as one. */
function triangles(vertices, material) {
  const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(vertices, 3));
  geometry.computeVertexNormals();
  const edges = vertices.length / 9 <= MOST_OUTLINED_TRIANGLES ? new THREE.EdgesGeometry(geometry, LEAST_CREASE_DEGREES).attributes.position.array : [];
  return [new THREE.Mesh(geometry, material), lines(edges, 'obstacle', 0.6)];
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

const paint = look => new (flat ? THREE.MeshBasicMaterial : THREE.MeshLambertMaterial)({ color: color('obstacle'), ...look });

export class Obstacles extends THREE.Group {
  #material = paint();
  #sheets = paint({ side: THREE.DoubleSide });

  constructor() {
    super();
    const { obstacles } = data;
    this.add(...boxes(obstacles.boxes, this.#material), spheres(obstacles.spheres, this.#material), ...obstacles.clouds.map(cloud));
    this.add(...triangles(obstacles.triangles, this.#sheets), cells(obstacles.occupied, flat ? paint({ transparent: true }) : this.#material));
    this.add(cells(obstacles.unknown, paint({ opacity: UNKNOWN_OPACITY, transparent: true, depthWrite: false })));
    this.children.forEach(child => child.renderOrder = flat ? 0 : 2);
    this.position.z = flat ? -DEPTH : 0;
    this.seeThrough(true);
  }

  seeThrough(on) {
    for (const material of [this.#material, this.#sheets]) {
      Object.assign(material, { opacity: on ? SEE_THROUGH_OPACITY : 1, transparent: on, depthWrite: !on, needsUpdate: true });
    }
  }
}

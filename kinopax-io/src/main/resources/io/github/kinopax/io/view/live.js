// The page of `kinopax serve`: the start, the goals and added obstacles can be moved, and the plan follows.
import * as THREE from 'three';
import { follow } from './client.js';
import { byId, color, data, element, flat } from './data.js';
import { Handle } from './handles.js';
import { replace, stage } from './main.js';
import { pointAt } from './robot.js';
import { discard } from './stage.js';
import { goals, query, spheres, start } from './task.js';

const RADII = { least: 0.005, first: 0.05, most: 0.5 };
const GROWTH = 1.15;

const { listed } = data.obstacles;

const changed = follow(query, scene => {
  const { scrollTop } = byId('panel');
  data.obstacles.listed = listed + spheres.size;
  // The page's query has no lines and columns that a user could look up.
  replace({ ...scene, note: scene.note.replace(/^query[:\d]*: /, '') });
  byId('panel').scrollTop = scrollTop;
});

function addHandle(name, kind, part) {
  if (!part.at || !part.free.includes(true)) return;
  stage.scene.add(new Handle(stage, name, kind, part, at => {
    part.value = part.valueAt(at);
    changed();
  }));
}

/** Puts a sphere in the plan's way, where it has something to show. */
function addObstacle() {
  const sphere = { at: data.plan ? pointAt(data.plan.points, Math.floor(data.plan.steps / 2)) : [0, 0, 0], radius: RADII.first };
  const look = { color: color('added'), opacity: 0.6, transparent: true, depthWrite: false };
  const mesh = flat
    ? new THREE.Mesh(new THREE.CircleGeometry(1, 48), new THREE.MeshBasicMaterial(look))
    : new THREE.Mesh(new THREE.SphereGeometry(1, 48, 24), new THREE.MeshLambertMaterial(look));
  const update = changes => {
    Object.assign(sphere, changes);
    mesh.position.fromArray(sphere.at);
    mesh.scale.setScalar(sphere.radius);
    stage.redraw();
    changed();
  };
  const resize = factor => update({ radius: THREE.MathUtils.clamp(sphere.radius * factor, RADII.least, RADII.most) });
  const handle = new Handle(stage, 'added obstacle', 'added', { at: sphere.at, free: data.axes.map(() => true) }, at => update({ at }));
  const remove = () => {
    spheres.delete(sphere);
    [mesh, handle].forEach(discard);
    update({});
  };
  const keys = { Delete: remove, Backspace: remove, '+': () => resize(GROWTH), '-': () => resize(1 / GROWTH) };
  handle.element.title = 'Scroll to resize; double-click to remove';
  handle.element.ondblclick = remove;
  handle.element.onkeydown = event => keys[event.key]?.();
  handle.element.onwheel = event => {
    event.preventDefault();
    resize(event.deltaY < 0 ? GROWTH : 1 / GROWTH);
  };
  spheres.add(sphere);
  stage.scene.add(mesh, handle);
  update({});
}

function addControls() {
  addHandle('start', 'start', start);
  goals.forEach((goal, i) => addHandle(goals.length > 1 ? `goal ${i + 1}` : 'goal', 'goal', goal));
  const add = Object.assign(element('button', '', 'Add obstacle'), { id: 'add-obstacle', hidden: !data.workspace, onclick: addObstacle });
  byId('reset').after(add, element('span', 'hint', `Drag a ring to move it${flat ? '' : '; with Shift, up and down'}`));
  stage.redraw();
}

// Notes come and go, so they lie over the scene and do not move it.
byId('stage').after(element('div', 'notes', byId('note'), byId('remarks')));
if (stage) addControls();
changed();

// Puts the page together. An address that ends in #t=2.5 opens at that second of the plan.
import { cell, charts, clear, tables } from './charts.js';
import { byId, count, data, element, flat, show } from './data.js';
import { Plan, startAndGoal, Tree } from './layers.js';
import { Obstacles } from './obstacles.js';
import { discard, Stage } from './stage.js';

const GROWTH_SECONDS = 6;
const STATUS = { solved: 'solved', timeout: 'no plan in time', tree_full: 'no plan: tree full', cancelled: 'cancelled' };

let plan, search, tree, duration;

/** What takes the search that is shown off the page again. */
const undo = [];

function fillHeader() {
  const { shown, count: obstacles, occupied, unknown } = data.obstacles;
  document.title = `${data.title} · Kino-PAX`;
  byId('title').textContent = data.title;
  byId('note').textContent = data.note;
  byId('status').textContent = search ? STATUS[search.status] ?? search.status : '';
  // A query that is proved hopeless has the status of a timeout, though more time would not help.
  if (search?.status === 'timeout' && search.reason) byId('status').textContent = 'no plan';
  byId('status').className = search?.status ?? '';
  byId('subtitle').textContent = [
    data.model,
    search && `${search.planner} on ${search.backend}`,
    search && `seed ${search.seed}`,
    !data.workspace && 'no workspace: drawn in the state’s own coordinates',
  ].filter(Boolean).join(' · ');
  byId('remarks').replaceChildren();
  const remark = (kind, label, text) => byId('remarks').append(element('li', kind, element('b', '', label), text));
  if (search?.reason) remark('reason', 'Reason: ', search.reason);
  data.warnings.forEach(text => remark('warning', 'Warning: ', text));
  const stride = Math.max(occupied.stride, unknown.stride);
  if (stride > 1) remark('warning', 'Warning: ', `the map is too detailed to draw whole; as few as 1 in ${stride} of its blocks of cells are shown`);
  const facts = [
    plan && ['duration', `${show(duration, duration, 4)} s`],
    search && ['planning', `${show(search.planningMs)} ms`],
    search && ['nodes', count(search.nodes)],
    search && ['rollouts', count(search.rollouts)],
    data.workspace && ['obstacles', shown < obstacles ? `${count(shown)} of ${count(obstacles)} drawn` : count(data.obstacles.listed)],
    data.margin > 0 && ['margin', show(data.margin)],
    data.waypoints.length > 0 && ['waypoints within', show(data.waypoints[0].tolerance)],
    ...data.terms.map(term => [`goal’s ${term.name}`, cell(term, 'goal')]),
    ['goal within', [...new Set(data.goals.map(goal => show(goal.tolerance)))].join(' or ')],
  ];
  byId('facts').replaceChildren(...facts.filter(Boolean).map(([name, value]) => element('div', '', element('dt', '', name), element('dd', '', value))));
}

/** Wires a slider from 0 to max, which plays through in some seconds. Returns the function that sets it. */
function slider(id, max, seconds, moved) {
  const row = byId(id);
  const [button, input, output] = ['button', 'input', 'output'].map(tag => row.querySelector(tag));
  let frame;
  const set = value => {
    input.value = value;
    output.textContent = moved(Math.min(Math.max(value, 0), max));
  };
  const pause = () => {
    cancelAnimationFrame(frame);
    row.classList.remove('playing');
  };
  const play = () => {
    const from = input.valueAsNumber < max ? input.valueAsNumber : 0;
    const began = performance.now();
    row.classList.add('playing');
    (function advance() {
      const value = from + (performance.now() - began) / 1000 / seconds * max;
      frame = requestAnimationFrame(advance);
      set(value);
      if (value >= max) pause();
    })();
  };
  const seek = value => {
    pause();
    set(value);
  };
  undo.push(pause);
  input.max = max;
  input.oninput = () => seek(input.valueAsNumber);
  button.onclick = () => (row.classList.contains('playing') ? pause() : play());
  return seek;
}

/** Returns the stage, or nothing in a browser without WebGL, where the charts still work. */
function openStage() {
  try {
    return new Stage(byId('stage'));
  } catch (error) {
    byId('stage').append(element('p', '', `The scene needs WebGL 2, which this browser did not provide: ${error.message}`));
    return undefined;
  }
}

function toggle(id, offered, changed) {
  byId(id).parentElement.hidden = !offered;
  byId(id).onchange = ({ target }) => {
    changed(target.checked);
    stage?.redraw();
  };
}

function showWorld() {
  const obstacles = new Obstacles();
  const { boxes, spheres, triangles, occupied } = data.obstacles;
  stage?.scene.add(obstacles);
  toggle('show-obstacles', data.obstacles.count > 0, on => obstacles.visible = on);
  toggle('see-through', !flat && boxes.min.length + spheres.radii.length + triangles.length + occupied.min.length > 0, on => obstacles.seeThrough(on));
  byId('reset').onclick = () => stage?.resetView();
}

function addLayer(layer) {
  stage?.scene.add(layer);
  undo.push(() => discard(layer));
}

function showTree() {
  const layer = tree && new Tree();
  toggle('show-tree', tree, on => layer.visible = on);
  if (!tree) return;
  layer.visible = byId('show-tree').checked;
  addLayer(layer);
  slider('growth', tree.iterations.length, GROWTH_SECONDS, value => {
    const edges = Math.round(value);
    layer.growTo(edges);
    stage?.redraw();
    return `iteration ${count(tree.iterations[edges - 1] ?? 0)}`;
  })(tree.iterations.length);
}

function showPlan() {
  const layer = new Plan();
  addLayer(layer);
  const moveCursors = charts(byId('panel'), step => seek(step));
  const seek = slider('time', plan.steps, duration, step => {
    layer.moveTo(step);
    moveCursors(step);
    stage?.redraw();
    return `${(step * plan.dt).toFixed(2)} / ${duration.toFixed(2)} s`;
  });
  seek(Number(new URLSearchParams(location.hash.slice(1)).get('t')) / plan.dt || 0);
}

function showHeaderAndRows() {
  ({ plan, search, tree } = data);
  duration = plan && plan.steps * plan.dt;
  byId('time').hidden = !plan?.steps;
  byId('growth').hidden = !tree;
  fillHeader();
}

function showSearch() {
  addLayer(startAndGoal());
  showTree();
  if (plan?.steps) showPlan();
  else tables(byId('panel'));
}

/** Shows another start, goal and search in the same world. */
export function replace(scene) {
  undo.splice(0).forEach(step => step());
  clear(byId('panel'));
  Object.assign(data, { plan: undefined, search: undefined, tree: undefined }, scene);
  showHeaderAndRows();
  showSearch();
  stage?.redraw();
}

// The rows and the header take their room first, since the camera is fitted to what is left.
showHeaderAndRows();
export const stage = openStage();
showWorld();
showSearch();

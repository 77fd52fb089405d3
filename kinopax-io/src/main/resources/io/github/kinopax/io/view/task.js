// The query that the page edits. Points are in the scene's units, and the query is in the user's.
import { data } from './data.js';

const { axes, states, task } = data;
const names = task.traced.map(index => states[index].name);
const point = points => [...points.subarray(0, 3)];

const toUser = (place, axis) => place / axes[axis].scale + (axes[axis].low + axes[axis].high) / 2;

/** Returns a copy of a state, or of a position, at a point. */
function listAt(list, at) {
  const moved = [...list];
  task.traced.forEach((index, axis) => moved[list.length === states.length ? index : axis] = toUser(at[axis], axis));
  return moved;
}

/** Returns a copy of named ranges, shifted by a step in the scene. An open end is null. */
function rangesShifted(ranges, step) {
  return Object.fromEntries(Object.entries(ranges).map(([name, [low, high]]) => {
    const axis = names.indexOf(name);
    const shift = axis < 0 ? 0 : step[axis] / axes[axis].scale;
    return [name, [low === null ? '-inf' : low + shift, high === null ? 'inf' : high + shift]];
  }));
}

function movableGoal(goal, i) {
  const home = data.goals[i].points && point(data.goals[i].points);
  const isList = Array.isArray(goal);
  const free = names.map(name => isList || name in goal);
  const valueAt = at => (isList ? listAt(goal, at) : rangesShifted(goal, at.map((place, axis) => place - home[axis])));
  return { at: home, free, valueAt, value: isList ? goal : rangesShifted(goal, [0, 0, 0]) };
}

/** Each has its place `at`, the axes that it is `free` along, its `value` in the query, and `valueAt` another place. */
export const start = { at: point(data.start.points), free: names.map(() => true), valueAt: at => listAt(task.start, at), value: task.start };
export const goals = task.goals.map(movableGoal);

/** The added spheres, each with its place `at` and its `radius`. */
export const spheres = new Set();

export const query = () => ({
  start: start.value,
  goal: goals.map(goal => goal.value),
  obstacles: Array.from(spheres, ({ at, radius }) => ({
    type: 'sphere',
    center: axes.map((_, axis) => toUser(at[axis], axis)),
    radius: radius / axes[0].scale,
  })),
});

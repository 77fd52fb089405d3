// The side panel: each state and control over time between its bounds, or without a plan, a table of them.
import { color, data, element, show } from './data.js';

const FONT = '10px system-ui, sans-serif';
const TIME_AXIS_HEIGHT = 16;

/** What frees each chart in the panel. */
const closers = [];

/** Returns one column of the plan's rows. A gap stands for a value that is not finite. */
function column(rows, index, width) {
  const last = rows.length / width - 1;
  return Array.from({ length: data.plan.steps + 1 }, (_, k) => rows[Math.min(k, last) * width + index])
    .map(value => (Number.isFinite(value) ? value : null));
}

/** Returns what draws a curve, lifting the pen where an angle wraps. uPlot's own gaps vanish below a pixel. */
const curve = wraps => plot => {
  const [times, values] = plot.data;
  const stroke = new Path2D();
  values.forEach((value, k) => {
    const lifted = values[k - 1] === null || (wraps && Math.abs(value - values[k - 1]) > Math.PI);
    if (value !== null) stroke[lifted ? 'moveTo' : 'lineTo'](plot.valToPos(times[k], 'x', true), plot.valToPos(value, 'y', true));
  });
  return { stroke };
};

/** Returns the value at a step, which may have a fraction. */
function valueAt(values, step, wraps) {
  const [from, to] = [values[Math.floor(step)], values[Math.ceil(step)]];
  const jumps = from === null || to === null || (wraps && Math.abs(to - from) > Math.PI);
  return jumps ? from : from + (to - from) * (step % 1);
}

/** Marks each value or range of a goal at the chart's right edge. An open end is null. */
function drawGoals(plot, { goals = [], wraps }) {
  const { ctx, bbox } = plot;
  const { min, max } = plot.scales.y;
  Object.assign(ctx, { strokeStyle: color('goal'), lineWidth: 6 * devicePixelRatio, lineCap: 'round' });
  ctx.setLineDash([]);
  ctx.beginPath();
  for (const [low, high] of goals.filter(ends => ends.some(end => end !== null))) {
    const [least, most] = wraps ? [-Math.PI, Math.PI] : [min, max];
    for (const shift of wraps ? [0, -2 * Math.PI, 2 * Math.PI] : [0]) {
      const ends = [Math.max((low ?? least) + shift, least), Math.min((high ?? most) + shift, most)];
      if (ends[0] > ends[1]) continue;
      // A line of no length would not be drawn.
      ctx.moveTo(bbox.left + bbox.width, plot.valToPos(ends[0], 'y', true) + 0.01);
      ctx.lineTo(bbox.left + bbox.width, plot.valToPos(ends[1], 'y', true));
    }
  }
  ctx.stroke();
}

/** Returns a coordinate's bounds, and in place of one that it lacks, how far its values and its goals go. */
function span({ low, high, start, goals = [] }, values = []) {
  const seen = [low, high, start, ...goals.flat(), ...values].filter(Number.isFinite);
  const [least, most] = [Math.min, Math.max].map(pick => seen.reduce((a, b) => pick(a, b), seen[0] ?? 0));
  const room = least < most ? 0 : Math.abs(most) || 1;
  return [low ?? least - room, high ?? most + room];
}

function options(coordinate, values, held, height) {
  const [low, high] = span(coordinate, values);
  const range = high - low;
  const known = values.filter(value => value !== null);
  const extent = [known.reduce((a, b) => Math.min(a, b), low) - 0.1 * range, known.reduce((a, b) => Math.max(a, b), high) + 0.1 * range];
  const bounds = [low, high].map(bound => show(bound, range));
  const isBound = [coordinate.low, coordinate.high].map(Number.isFinite);
  const axis = { stroke: color('muted'), font: FONT, ticks: { show: false }, gap: 3 };
  return {
    width: 100,
    height,
    padding: [2, 6, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: [0, data.plan.steps * data.plan.dt] }, y: { range: extent } },
    axes: [
      { ...axis, size: TIME_AXIS_HEIGHT, space: 36, gap: 1, grid: { stroke: color('rule'), width: 1 } },
      {
        ...axis,
        size: Math.max(34, 4 + 6 * Math.max(...bounds.map(text => text.length))),
        splits: [low, high],
        filter: (plot, splits) => splits,
        values: () => bounds,
        grid: { stroke: color('bound'), width: 1, dash: [3, 3], filter: (plot, splits) => splits.map((at, i) => (isBound[i] ? at : null)) },
      },
    ],
    series: [{}, { stroke: color(held ? 'plan' : 'state'), width: 1.5, points: { show: false }, paths: held ? uPlot.paths.stepped({ align: 1 }) : curve(coordinate.wraps) }],
    hooks: { draw: [plot => drawGoals(plot, coordinate)] },
  };
}

/** Adds one chart, and returns the function that moves its cursor to a step. */
function chart(grid, coordinate, values, held, height, seek) {
  const readout = element('output', '');
  const area = element('div', '');
  grid.append(element('figure', '', element('figcaption', '', element('span', '', coordinate.name), readout), area));
  const plot = new uPlot(options(coordinate, values, held, height), [values.map((_, k) => k * data.plan.dt), values], area);
  const observer = new ResizeObserver(() => plot.setSize({ width: area.clientWidth, height }));
  observer.observe(area);
  closers.push(() => observer.disconnect(), () => plot.destroy());
  const [low, high] = span(coordinate, values);
  const now = plot.over.appendChild(element('div', 'now'));
  plot.over.onpointerdown = plot.over.onpointermove = event => {
    if (event.buttons) seek(event.offsetX / plot.over.clientWidth * data.plan.steps);
  };
  return step => {
    const value = valueAt(values, held ? Math.floor(step) : step, coordinate.wraps);
    now.style.left = `${100 * step / data.plan.steps}%`;
    readout.textContent = value === null ? 'not finite' : show(value, high - low, 4);
  };
}

/** Fills the panel with charts, and returns the function that moves their cursors to a step. */
export function charts(panel, seek) {
  const rows = [data.states, data.terms, data.controls].reduce((sum, { length }) => sum + Math.ceil(length / 2), 0);
  const height = Math.min(Math.max(Math.floor((panel.clientHeight - (data.terms.length ? 108 : 76)) / rows) - 29, 56), 150);
  const section = (heading, coordinates, values, held) => {
    const grid = element('div', 'charts');
    panel.append(element('h2', '', heading), grid);
    return coordinates.map((coordinate, i) => chart(grid, coordinate, column(values, i, coordinates.length), held, height, seek));
  };
  const cursors = [
    ...section('States against time (s)', data.states, data.plan.states, false),
    ...(data.terms.length ? section('Terms of the goal', data.terms, data.plan.terms, false) : []),
    ...section('Controls', data.controls, data.plan.actions, true),
  ];
  return step => cursors.forEach(moveTo => moveTo(step));
}

export function clear(panel) {
  closers.splice(0).forEach(close => close());
  panel.replaceChildren();
}

export function cell(coordinate, key) {
  const [least, most] = span(coordinate);
  const number = value => show(value, most - least, 4);
  const range = ([low, high]) => {
    if (low === null) return high === null ? 'any' : `≤ ${number(high)}`;
    if (high === null) return `≥ ${number(low)}`;
    const turn = coordinate.wraps && low < -Math.PI && high < Math.PI ? 2 * Math.PI : 0;
    return low === high ? number(low) : `${number(low + turn)} to ${number(high + turn)}`;
  };
  if (key === 'goal') return coordinate.goals.map(range).join(' or ');
  return coordinate[key] === null ? 'none' : number(coordinate[key]);
}

export function tables(panel) {
  const table = (heading, coordinates, keys) => element('table', '',
    element('tr', '', ...[heading, ...keys].map(key => element('th', key, key))),
    ...coordinates.map(c => element('tr', '', element('td', '', c.name), ...keys.map(key => element('td', key, cell(c, key))))));
  panel.append(table('state', data.states, ['start', 'goal', 'low', 'high']));
  if (data.terms.length) panel.append(table('term', data.terms, ['start', 'goal']));
  panel.append(table('control', data.controls, ['low', 'high']));
}

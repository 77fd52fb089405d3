// The data that the page was written with, and helpers for showing it. A user's names are only ever set as text.

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

function revive(key, value) {
  if (typeof value?.float32 === 'string') return new Float32Array(bytesOf(value.float32));
  if (typeof value?.float64 === 'string') return new Float64Array(bytesOf(value.float64));
  return value;
}

export const byId = id => document.getElementById(id);

export const parse = json => JSON.parse(json, revive);

export const data = parse(byId('data').textContent);

/** Whether the scene lies in the plane z = 0. */
export const flat = data.axes.length < 3;

/** Returns one of the style sheet's colours. */
export const color = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Writes a value to some digits of the range that it lies in, so that map coordinates keep their metres. */
export function show(value, range = Math.abs(value), digits = 3) {
  const decimals = Math.min(Math.max(digits - 1 - Math.floor(Math.log10(range || 1)), 0), 20);
  return String(Number(value.toFixed(decimals))).replace('-', '−');
}

export const count = value => value.toLocaleString('en');

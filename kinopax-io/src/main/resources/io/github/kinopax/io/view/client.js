// Asks the server for the scene of the latest query, one request at a time.
import { parse } from './data.js';

/** A request that is out of date is given up after this long, so that a hopeless query holds up no later one. */
const PATIENCE_MS = 1000;

async function post(query, signal) {
  const response = await fetch('scene', { method: 'POST', body: JSON.stringify(query), signal });
  const body = parse(await response.text());
  return body.error ? { note: body.error } : body;
}

/** Returns the function to call after each change. `show` gets every scene, or only a note if there is none. */
export function follow(latestQuery, show) {
  let request;
  let changed = false;

  async function work() {
    document.body.ariaBusy = 'true';
    while (changed) {
      changed = false;
      request = new AbortController();
      const { signal } = request;
      const watch = setInterval(() => changed && request.abort(), PATIENCE_MS);
      const scene = await post(latestQuery(), signal).catch(() => ({ note: 'The server does not answer; start kinopax serve again.' }));
      clearInterval(watch);
      if (!signal.aborted) show(scene);
    }
    request = undefined;
    document.body.ariaBusy = 'false';
  }

  return () => {
    changed = true;
    if (!request) work();
  };
}

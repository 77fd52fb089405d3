import js from '@eslint/js';
import globals from 'globals';

// Run from the root of the sources. The first release's scripts are left as they are.
const viewer = 'kinopax-io/src/main/resources/io/github/kinopax/io/view';

export default [
  { ignores: ['charts', 'data', 'layers', 'main', 'obstacles', 'robot', 'stage'].map(name => `${viewer}/${name}.js`) },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
];

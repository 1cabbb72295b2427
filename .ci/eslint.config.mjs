// .ci/tools installs the packages that this needs, and .ci/lint-scripts puts them on NODE_PATH.
import { createRequire } from 'node:module';

const { configs } = createRequire(import.meta.url)('@eslint/js');

export default [configs.recommended, {
  rules: {
    // tsc knows the browser's globals, and checks this better.
    'no-undef': 'off',
    eqeqeq: 'error',
    'no-eval': 'error',
    'no-shadow': 'error',
    'no-var': 'error',
    'prefer-const': 'error',
    'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) =>
      ({ property, message: 'Names are text. Build elements with el().' }))],
  },
}];

import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/target/', '**/store/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['src/main/webapp/**'],
    languageOptions: { globals: globals.browser },
    rules: {
      // Users' text must stay text in a page.
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Build elements and set textContent instead.',
        })),
      ],
    },
  },
  {
    // Tests run in Node and hand functions to the page.
    ignores: ['src/main/webapp/**'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];

import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// Imports point one way: a folder may use only those before it.
const LAYERS = [
  'base',
  'io',
  'metadata',
  'project',
  'syntax',
  'symbols',
  'binder',
  'markup',
  'solution',
  'edit',
  'engine',
  'diagnostics',
  'baseline',
  'transforms',
  'report',
  'api',
  'cli',
];

// A transform sees the rest of the program through these modules alone.
const FACADE = ['base/index', 'binder/index', 'edit/index', 'engine/proposal', 'diagnostics/index', 'baseline/index'];

const facadeRule = {
  regex: `^(\\.\\./)+src/(?!(${FACADE.join('|')})\\.js$)`,
  message: `A transform imports only ${FACADE.join(', ')}: export what it needs from one of those.`,
};

const editorRule = {
  regex: '/edit/usings/(insertion-point|moved-usings|outline|removal)\\.js$',
  message: 'Using directives are edited through src/edit/usings/editor.ts and move.ts.',
};

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [layer === 'transforms' ? 'transforms/**' : `src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(src/)?(${LAYERS.slice(index + 1).join('|')})/`,
            message: `${layer} must not import a later layer: see docs/architecture.md.`,
          },
          ...(layer === 'edit' ? [] : [editorRule]),
          ...(layer === 'transforms' ? [facadeRule] : []),
          ...(['io', 'api'].includes(layer)
            ? []
            : [{ regex: '^node:(fs|child_process)', message: 'Input and output belong in src/io.' }]),
        ],
      },
    ],
  },
}));

export default ts.config(
  { ignores: ['dist', 'node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**', 'transforms/**', 'scripts/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  layerRules,
  {
    files: ['scripts/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(\\.\\./)+test/', message: 'Tests import from scripts, never the other way.' }] },
      ],
    },
  },
);

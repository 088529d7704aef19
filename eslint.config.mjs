import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of server/src. Each may import only from those before it. */
const LAYERS = [
  'core',
  'timing',
  'c-syntax',
  'init',
  'board',
  'edid',
  'dump',
  'panel',
  'document',
  'rules',
  'jobs',
  'import',
  'compare',
  'views',
  'export',
  'library',
  'features',
  'protocol',
  'lsp',
  'cli',
];
const NODE_ONLY = {
  regex: '^(node:|vscode$|vscode-languageserver(/|$))',
  message: 'Only lsp/ and cli/ know Node or a connection.',
};

const layerRules = LAYERS.map((layer, index) => {
  const later = {
    regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|') || 'none'})/`,
    message: `${layer}/ may import only from the folders before it.`,
  };
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: index < LAYERS.indexOf('lsp') ? [later, NODE_ONLY] : [later] }],
    },
  };
});

/**
 * Outputs read the facts of the resolved panel. Rules and editor features speak of rows, and so read the sheet itself;
 * so do the tables that print, copy or compare rows as they are written.
 */
const FACTS_ONLY = {
  files: ['server/src/{panel/derive,compare,views,export,library,lsp,cli}/**', 'server/src/panel/summary.ts'],
  ignores: ['server/src/views/sheet-table.ts', 'server/src/compare/sheet-differences.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...[
        'MemberExpression[property.name="sheet"]',
        'ObjectPattern > Property[key.name="sheet"]',
        'ImportDeclaration[source.value=/(schema.sheet|read-sheet)$/]',
        'MemberExpression[object.property.name="section"][property.name=/^(rows|refresh|lineRate|mode|dePolarity|clockEdge)$/]',
      ].map((selector) => ({ selector, message: 'Ask the resolved panel for a fact, and leave the sheet to panel/.' })),
    ],
  },
};

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', 'node_modules'] },
  js.configs.recommended,
  {
    files: ['test/**', 'scripts/**', '*.mjs', '*.mts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['client/**/*.ts', 'server/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  layerRules,
  FACTS_ONLY,
);

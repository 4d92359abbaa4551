import { InputError } from '../../base/problems.js';
import { namespacesSet, namespacesSync } from '../../index.js';
import { choice, list } from '../flags.js';
import { writingCommand } from '../writing.js';

export const namespacesCommand = writingCommand({
  usage: 'namespaces <how> [words..]',
  summary: 'Give types the namespace of their folder (sync), or one that you name (set)',
  examples: [
    ['namespaces sync', "Make every namespace match its file's folder"],
    ['namespaces sync src/Orders --check', 'Exit 1 if a type there is in another namespace'],
    ['namespaces set Kit Assets/Vendor', "Move one folder's types, and no others of the same name"],
  ],
  positionals: {
    how: choice('How the namespace is chosen', ['sync', 'set']),
    words: list('For sync: [PATH...]. For set: NAME PATH...'),
  },
  flags: {},
  pathsOf: ({ how, words = [] }) => (how === 'set' ? words.slice(1) : words),
  validate({ how, words = [] }) {
    if (how === 'set' && words.length < 2) {
      throw new InputError('an argument is missing. Usage: namesake namespaces set NAME PATH...');
    }
  },
  jobOf: async ({ how, words }) => ({
    transform: how === 'set' ? namespacesSet({ name: words[0] }) : namespacesSync(),
  }),
});

/** The settings that `namesake.json` may hold. A test holds `schema/namesake.schema.json` to this table. */
import { didYouMean } from '../base/suggest.js';
import { FORMATS } from '../report/formats.js';
import { STRATEGIES } from '../engine/plan.js';
import { RULES } from '../diagnostics/rules/index.js';

/** Says what is wrong with a value, as the rest of a sentence. */
type Kind = (value: unknown) => string | undefined;

const toggle: Kind = (value) => (typeof value === 'boolean' ? undefined : 'must be true or false');
const text: Kind = (value) => (typeof value === 'string' ? undefined : 'must be a string');
const count: Kind = (value) =>
  Number.isInteger(value) && Number(value) > 0 ? undefined : 'must be a whole number, 1 or more';
const list: Kind = (value) =>
  Array.isArray(value) && value.every((item) => typeof item === 'string') ? undefined : 'must be an array of strings';

export function oneOf(choices: readonly string[]): Kind {
  return (value) =>
    choices.includes(value as string)
      ? undefined
      : `must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}.${didYouMean(String(value), choices)}`;
}

function objectOf(kind: Kind, keys?: readonly string[]): Kind {
  return (value) => {
    if (!isObject(value)) return 'must be an object';
    for (const [key, item] of Object.entries(value)) {
      if (keys && !keys.includes(key)) return `has no \`${key}\`.${didYouMean(key, keys)}`;
      const fault = kind(item);
      if (fault) return `has \`${key}\`, which ${fault}`;
    }
    return undefined;
  };
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const SETTING_KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({
    $schema: text,
    version: count,
    allowUnknown: toggle,
    as: list,
    baseline: text,
    cache: toggle,
    define: list,
    dryRun: toggle,
    exclude: list,
    format: oneOf(FORMATS),
    framework: text,
    includeGenerated: toggle,
    jobs: count,
    namespace: list,
    noCache: toggle,
    prefer: list,
    property: (value: unknown) => (Array.isArray(value) ? list(value) : objectOf(text)(value)),
    reference: list,
    renameFiles: toggle,
    rules: objectOf(
      oneOf(['error', 'warning', 'off']),
      RULES.map(({ name }) => name),
    ),
    strategy: oneOf(STRATEGIES),
    strict: toggle,
    unityEditor: text,
    verbose: toggle,
  }),
);

/** Compares what one name means before and after the edits. What it was bound to before picks the check. */
import { verifyCall } from '../calls.js';
import type { Verdict } from '../verdict.js';
import { qualifierBecomesType } from './color-color.js';
import { requalifiedFault } from './incomplete-scopes.js';
import { followsIntent, verifyAfterIntent, verifyIntent } from './intents.js';
import { describeChange, fault } from './name-pair.js';
import type { NamePair } from './name-pair.js';
import { verifyResolved } from './resolved.js';
import { becomesStaticCall, verifyStaticCall } from './static-calls.js';
import { verifyUnresolved } from './unresolved.js';
import { capturedTagFault } from './markup.js';

/** Checks that a name, or an implicit call such as `foreach`'s `GetEnumerator`, binds as it should. Undefined if no check applies. */
export function verifyName(pair: NamePair): Verdict | undefined {
  const { comparison, scopes, before, after, old, node } = pair;
  const intent = comparison.intentFor(old);
  if (intent) return verifyIntent(pair, intent);
  if (!after.syntax.isName(node)) return verifyCall(comparison, before, scopes, old, node);
  if (comparison.followsPolyfill(old)) return 'unknown';
  const was = before.bind(old);
  const now = after.bind(node);
  if (comparison.isDropped(old)) return undefined;
  if (was.status === 'orphan') return capturedTagFault(pair);
  if (followsIntent(pair)) return verifyAfterIntent(pair, was, now);
  const requalified = requalifiedFault(pair);
  if (requalified) return requalified;
  switch (was.status) {
    case 'found':
      return verifyResolved(pair, was, now);
    case 'keyword':
      return now.status === 'keyword' ? undefined : fault(pair, describeChange(pair, was, now));
    case 'of-value':
      if (qualifierBecomesType(pair)) return 'unknown';
      return becomesStaticCall(pair, now) ? verifyStaticCall(pair) : verifyCall(comparison, before, scopes, old, node);
    default:
      return verifyUnresolved(pair, was, now);
  }
}

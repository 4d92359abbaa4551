/** Text that did not parse. Its names still get nodes, so that an edit which may rebind one is noticed. */
import { isReservedWord } from '../../base/language.js';
import type { Span } from '../../base/span.js';
import { IDENTIFIER, tokenize } from '../lexer.js';
import { NodeFlag, NodeKind, NONE, Role } from '../lowered.js';
import type { Lowering } from './lowering.js';

const WORD = new RegExp(IDENTIFIER, 'gu');

export function lowerBrokenText(file: Lowering, span: Span): void {
  const first = file.tables.nodes.count;
  const tokens = tokenize(file.text, span);
  let chain = { last: NONE, start: 0, index: NONE };
  for (const [index, token] of tokens.entries()) {
    // Any word in an interpolated string may be in a hole.
    if (/^(@?"|'|\d)/.test(token.text)) continue;
    for (const word of token.text.matchAll(WORD)) {
      const name = { start: token.start + word.index, end: token.start + word.index + word[0].length };
      if (isReservedWord(word[0])) continue;
      const isMember = word.index === 0 && tokens[index - 1]?.text === '.';
      const continues = isMember && chain.index === index - 2;
      const left = continues ? chain.last : isMember ? file.add(NodeKind.Opaque, tokens[index - 1]) : NONE;
      const start = continues ? chain.start : name.start;
      const node = file.add(isMember ? NodeKind.Member : NodeKind.Name, { start, end: name.end }, left);
      chain = { last: file.name(node, name, Role.Expression), start, index: word.index === 0 ? index : NONE };
    }
  }
  file.tables.flagSince(first, NodeFlag.Broken);
}

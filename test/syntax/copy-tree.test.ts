/** The copy of a tree has the nodes that a plain recursive walk finds. */
import { copyTree } from '../../src/syntax/parser/copy-tree.js';
import { loadParser } from '../../src/syntax/parser/parser.js';
import type { TreeCursor } from '../../src/syntax/parser/parser.js';
import type { Tree } from '../../src/syntax/parser/tree.js';
import { allCases } from '../cases/case-file.js';
import { inMethod } from './support.js';

const parser = await loadParser();

function rowsOfCopy({ branches, leaves, comments }: Tree): string[] {
  return [...branches, ...leaves, ...comments].map(
    ({ kind, start, end, children, tokens }) => `${start}-${end} ${kind} ${children.length + tokens.length}`,
  );
}

/** It enters the nodes that are branches in the copy. */
function rowsOfCursor(cursor: TreeCursor, branchKinds: ReadonlySet<string>, rows: string[] = []): string[] {
  const { nodeType, nodeIsNamed, startIndex, endIndex } = cursor;
  let parts = 0;
  if (nodeIsNamed && branchKinds.has(nodeType) && cursor.gotoFirstChild()) {
    do {
      if (cursor.nodeType !== 'comment') parts++;
      rowsOfCursor(cursor, branchKinds, rows);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  rows.push(`${startIndex}-${endIndex} ${nodeType} ${parts}`);
  return rows;
}

/** Undefined where the text does not parse. */
function differencesIn(text: string): string[] | undefined {
  const copy = parser.parse(text, (cursor, hasError) => (hasError ? undefined : copyTree(cursor)));
  if (!copy) return undefined;
  const kinds = new Set(copy.branches.map(({ kind }) => kind));
  const [copied, asked] = [rowsOfCopy(copy), parser.parse(text, (cursor) => rowsOfCursor(cursor, kinds))];
  const [inCopy, inAsked] = [new Set(copied), new Set(asked)];
  return [...copied.filter((row) => !inAsked.has(row)), ...asked.filter((row) => !inCopy.has(row))];
}

test.each([
  'a.b <T>(); a.b/**/<T>(); a.b\u00a0<T>(); _ = a.b < c;',
  'a. b(); a./**/b(); a.@b(); a.bé(); a.b\\u0063(); a->b(); a?.b.c(); _ = a.b..c; _ = 1.b;',
  'this.var.from(); int.Parse(a.b); global::A.B.C<D.E<F>> c;',
  'F(/**/); F(a /**/); F(a /**/, (b), [c]); F(a)(b); F(x => { }, new A { }, out var c);',
  'A a = b, c = d; for (int i = 0, j = 1; i < j; i += 1) ; using (A a = b) { } return /**/;',
  '{ ; { } /**/ } F($"{a},{b = c,1}){d.e:f.g};"); _ = typeof(A<,>); _ = a[b, c];',
])('the copy of `%s` is the tree', (statements) => {
  expect(differencesIn(inMethod(statements))).toEqual([]);
});

test('the copy of each file of the cases is the tree', () => {
  for (const [name, spec] of allCases()) {
    for (const [path, bytes] of Object.entries(spec.workingTree())) {
      const text = path.endsWith('.cs') ? new TextDecoder().decode(bytes).replace(/^\s*#.*/gm, '') : '';
      expect({ name, path, differences: differencesIn(text) ?? [] }).toEqual({ name, path, differences: [] });
    }
  }
});

import { failingFindings } from '../../src/api/remaining.js';
import { Baseline } from '../../src/baseline/baseline.js';
import { takeSnapshot } from '../../src/baseline/record.js';
import { rewrite } from '../../src/engine/engine.js';
import type { Solution } from '../../src/solution/solution.js';
import { fix } from '../../transforms/fix/index.js';
import { shop } from '../razor/support.js';
import { solutionOf } from '../support/solution.js';

async function fixed(before: Solution, now: Solution): Promise<{ texts: string[]; left: string[] }> {
  const options = { baseline: new Baseline(await takeSnapshot(before)) };
  const { files, after } = await rewrite(now, fix(options));
  return {
    texts: files.map(({ path }) => after.workspace.text(path).text),
    left: failingFindings(after, options).map(({ message }) => message),
  };
}

const CARD = '<h1>A card</h1>\n@code { [Parameter] public string Title { get; set; } }';
const HOME = '<Card Title="a"></Card>';
const SHOP = { 'Card.razor': CARD, 'Home.razor': HOME };

test('a tag follows its component to another folder', async () => {
  expect(await fixed(await shop(SHOP), await shop({ 'Parts/Card.razor': CARD, 'Home.razor': HOME }))).toEqual({
    texts: ['<Shop.Parts.Card Title="a"></Shop.Parts.Card>'],
    left: [],
  });
});

test('a tag that has become plain HTML is an error that is left', async () => {
  expect(await fixed(await shop(SHOP), await shop({ 'Home.razor': HOME }))).toEqual({
    texts: [],
    left: ['`Card` meant class Shop.Card, and now means nothing'],
  });
});

test('so is a keyword that a new declaration has taken', async () => {
  const files = { 'A.cs': 'class C { dynamic value; }' };
  const now = await solutionOf({ ...files, 'B.cs': 'class dynamic { }' });
  expect(await fixed(await solutionOf(files), now)).toEqual({
    texts: [],
    left: ['`dynamic` meant the keyword, and now means class dynamic'],
  });
});

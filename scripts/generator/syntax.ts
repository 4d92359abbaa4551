/** Seeded statements that need not make sense: they put each kind of expression, type and pattern beside each other. */
import type { Random } from './random.js';

const choices = (...lines: string[]): string[] => lines.flatMap((line) => line.split(' ¦ '));

/**
 * `«x»` stands for one of the choices under `x`. The first of each leads to no deeper one. `«e».a` keeps a closing
 * parenthesis from the next keyword, which tree-sitter may take for the operand of a cast.
 */
const GRAMMAR: Record<string, string[]> = {
  name: choices('A ¦ B ¦ c ¦ A.B'),
  operator: '+ - * & | ^ && || == < > <= >> << ??'.split(' '),
  type: choices(
    '«name» ¦ «name» ¦ int ¦ string ¦ «name»? ¦ «type»[] ¦ «name»<«type»> ¦ «name»<«type», «type»>',
    '(«type», «type») ¦ («type» a, «type» b) ¦ global::A.«name»',
  ),
  arguments: choices('a ¦ «e» ¦ «e», «e» ¦ out «type» v ¦ out var v ¦ out _ ¦ ref a, in b, c ¦ n: «e»'),
  e: choices(
    '«name» ¦ 1 ¦ "s" ¦ null ¦ this ¦ default ¦ int.«name» ¦ global::A.«name» ¦ nameof(«name») ¦ typeof(«type»)',
    '«e».«name» ¦ «e»?.«name» ¦ «e»(«arguments») ¦ «e»[«e»] ¦ F(a?[«e»]) ¦ «e»! ¦ a++ ¦ «name»<«type»>(«arguments»)',
    '- «e» ¦ !«e» ¦ ~«e» ¦ (^«e») ¦ await a ¦ («e») ¦ («name»)«e» ¦ (int?)«e» ¦ («name»<«type»>)«e» ¦ checked(«e»)',
    '«e» «operator» «e» ¦ «e» «operator» «e» ¦ «e» ? «e» : «e» ¦ (a ?? throw «name») ¦ (a..«name») ¦ (a += «e»)',
    '(«e».a is «pattern») ¦ (a is «pattern» || «e» ? «e» : «e») ¦ («e».a as «type») ¦ (a with { b = «e» })',
    '(a switch { «pattern» => «e», «pattern» when b => «e» })',
    '(x => «e») ¦ ((x, y) => «e») ¦ ((«type» x) => «e») ¦ (async x => «e») ¦ (static () => { «s» }) ¦ delegate { «s» }',
    'new «name»(«arguments») ¦ new «name» { a = «e», [«e»] = { «e» } } ¦ new(«arguments») ¦ new «name»[«e»]',
    'new[] { «e» } ¦ new { a = «e», «e» } ¦ new «name»<«type»> { { «e», «e» }, «e» } ¦ [«e», .. «e»] ¦ []',
    '(«e», «e») ¦ (a: «e», «e») ¦ $"x{(«e»)}y" ¦ $@"{«name», 1:x}""{{"',
    '(from x in «e» let y = «e».a where «e» select «e»)',
    '(from «name» x in «e» join y in b on «e» equals «e» orderby «e».a descending group «e» by «e» into g select g)',
  ),
  pattern: choices(
    '«name» ¦ «name»<«type»> v ¦ int v ¦ null ¦ 1 ¦ -1 ¦ "s" ¦ var v ¦ var (v, w) ¦ > 1 ¦ <= «name» ¦ (int)A.B',
    'not «pattern» ¦ «pattern» and «pattern» ¦ «pattern» or «pattern» ¦ («pattern») ¦ («pattern», _) ¦ nameof(«name»)',
    '«name»(«pattern», «pattern») v ¦ { } ¦ { A: «pattern» } ¦ «name» { A.B: «pattern» } v ¦ [«pattern», ..] v',
  ),
  s: choices(
    '; ¦ _ = «e»; ¦ var v = «e»; ¦ «type» v = «e», w; ¦ «name»(«arguments»); ¦ await a.F(«e»); ¦ return «e»;',
    'if («e») «s» else «s» ¦ while («e») «s» ¦ do «s» while («e»); ¦ for («type» i = «e»; «e»; i++) «s» ¦ l: «s»',
    'foreach («type» x in «e») «s» ¦ await foreach (var (x, y) in «e») «s» ¦ lock («e») «s» ¦ yield return «e»;',
    'using (a.F(«e»)) «s» ¦ using («type» u = «e») «s» ¦ await using «name» u = «e»; ¦ const int k = «e»;',
    'switch («e») { case «pattern»: «s» case «pattern» when b: default: «s» goto case 1; }',
    'try { «s» } catch («name» e) when («e») { «s» } finally { throw «e»; }',
    'var (x, y) = «e»; ¦ («type» x, var y) = «e»; ¦ (a, b) = «e»; ¦ static «type» F<T>(«type» p) => «e»;',
  ),
};

function expand(random: Random, symbol: string, depth: number): string {
  const isDeep = depth <= 0 && symbol !== 'name' && symbol !== 'operator';
  const choice = isDeep ? GRAMMAR[symbol][0] : random.pick(GRAMMAR[symbol]);
  return choice.replace(/«(\w+)»/g, (_, inner) => expand(random, inner, depth - random.between(1, 2)));
}

export function anyStatement(random: Random): string {
  return expand(random, 's', random.between(3, 5));
}

/** How the grammar's commonest branches end, so that the text can tell their last parts and the cursor need not. */

export type Ending =
  /** With this token, which starts none of its children. */
  | { readonly by: 'token'; readonly mark: string }
  /** With its only child of this kind. */
  | { readonly by: 'child'; readonly mark: string }
  /** Before any of these characters, since none is a token of its own or starts a child. */
  | { readonly by: 'follower'; readonly mark: string }
  /** With this token and a name, after its first child. */
  | { readonly by: 'name'; readonly mark: string };

const KINDS_BY_ENDING: readonly (readonly [Ending['by'], string, string])[] = [
  ['token', ')', 'argument_list attribute_argument_list parameter_list'],
  ['token', ']', 'attribute_list bracketed_argument_list'],
  ['token', '>', 'type_argument_list'],
  ['token', '}', 'accessor_list block initializer_expression'],
  ['token', ';', 'accessor_declaration field_declaration using_directive'],
  ['token', ';', 'expression_statement local_declaration_statement return_statement throw_statement'],
  ['child', 'argument_list', 'invocation_expression'],
  ['child', 'type_argument_list', 'generic_name'],
  ['child', 'block', 'method_declaration'],
  ['follower', ',;)]}', 'argument attribute attribute_argument parameter variable_declarator'],
  ['follower', ',;)]}', 'assignment_expression binary_expression object_creation_expression'],
  ['follower', ';)', 'variable_declaration'],
  ['name', '.', 'member_access_expression qualified_name'],
];

export const ENDINGS: ReadonlyMap<string, Ending> = new Map(
  KINDS_BY_ENDING.flatMap(([by, mark, kinds]) => kinds.split(' ').map((kind) => [kind, { by, mark }] as const)),
);

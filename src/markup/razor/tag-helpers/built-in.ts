/** The tag helpers of ASP.NET Core that take C#. They are listed, since the built-in index keeps no attributes. */
import type { BoundAttribute, TagHelper } from './tag-helper.js';

export const BUILT_IN_ASSEMBLY = 'Microsoft.AspNetCore.Mvc.TagHelpers';

const values = (...names: string[]): BoundAttribute[] => names.map((name) => ({ name, kind: 'value' }));
const model = (name: string): BoundAttribute => ({ name, kind: 'model' });
const member = (name: string, type: string): BoundAttribute => ({
  name,
  kind: 'enum',
  type: `global::Microsoft.AspNetCore.Mvc.Rendering.${type}`,
});

const CACHE = values('enabled', 'expires-on', 'expires-after', 'expires-sliding', 'vary-by-user', 'vary-by-culture');
const RESOURCE = values('asp-append-version', 'asp-suppress-fallback-integrity');

/** The class without its suffix, its elements, and its attributes. */
const HELPERS: readonly (readonly [string, string, readonly BoundAttribute[]])[] = [
  ['Anchor', 'a', values('asp-all-route-data')],
  ['Cache', 'cache', [...CACHE, ...values('priority')]],
  ['Component', 'component', [...values('type', 'params', 'param-*'), member('render-mode', 'RenderMode')]],
  ['DistributedCache', 'distributed-cache', CACHE],
  ['Environment', 'environment', []],
  ['Form', 'form', values('asp-antiforgery', 'asp-all-route-data')],
  ['FormAction', 'button input', values('asp-all-route-data')],
  ['Image', 'img', values('asp-append-version')],
  ['Input', 'input', [model('asp-for')]],
  ['Label', 'label', [model('asp-for')]],
  ['Link', 'link', RESOURCE],
  ['Partial', 'partial', [model('for'), ...values('model', 'view-data', 'optional')]],
  ['PersistComponentState', 'persist-component-state', values('persist-mode')],
  ['Script', 'script', RESOURCE],
  ['Select', 'select', [model('asp-for'), ...values('asp-items')]],
  ['TextArea', 'textarea', [model('asp-for')]],
  ['ValidationMessage', 'span', [model('asp-validation-for')]],
  ['ValidationSummary', 'div', [member('asp-validation-summary', 'ValidationSummary')]],
];

export const BUILT_IN_HELPERS: readonly TagHelper[] = HELPERS.map(([name, tags, attributes]) => {
  // Those of plain HTML elements need one of their `asp-` attributes.
  const required = name !== 'Form' && attributes.some((each) => each.name.startsWith('asp-')) ? ['asp-*'] : [];
  return {
    fullName: `${BUILT_IN_ASSEMBLY}.${name}TagHelper`,
    rules: tags.split(' ').map((tag) => ({ tag, required })),
    attributes,
  };
});

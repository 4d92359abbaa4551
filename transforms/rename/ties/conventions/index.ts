/** A framework may take an address, a tag or a folder from the name of a class. */
import type { NameDependency } from '../tie.js';
import { controllers } from './controllers.js';
import { elements } from './elements.js';
import { sections } from './sections.js';
import { services } from './services.js';
import { templates } from './templates.js';

export const CONVENTIONS: readonly NameDependency[] = [controllers, elements, sections, services, templates];

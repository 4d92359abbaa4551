/** What the transforms that repair collisions may ask of the diagnostics. */
export { type Collision, isValid, meaningOfOption, nameOf, type Option, spanOf } from './collisions/collision.js';
export { contendersOf, decide, type Decision, type Hints, optionMeaning } from './collisions/decide.js';
export { preferenceFor, preferred, withoutArity } from './collisions/prefer.js';
export { answersAt } from './collisions/rebound.js';
export { detailOf } from './details.js';
export { diagnose, type Diagnosed, type DiagnosisOptions, placeOf } from './diagnose.js';
export { errorsOfSupposing } from './elimination/trial.js';
export { Units } from './elimination/units.js';
export { collisionsOf } from './remedies.js';
export { type DirectiveCure } from './rule.js';
export { namespacesAround } from '../binder/surroundings.js';

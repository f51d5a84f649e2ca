// The user's app.
export { Apps } from '../app/apps';
export { encodingRisk } from '../app/fixes/encoding';
export { AppFile } from '../app/places/app-file';
export { isProjectFile, mayBeManifest, projectAround, projectsIn } from '../app/project/layout';
export { RULES } from '../app/rules';
export { RULE_GUIDES } from '../explain/rules';

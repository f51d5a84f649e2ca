// The user's app.
export { Apps } from '../app/apps';
export { AppDesk, type FileInApp } from '../app/desk';
export { encodingRisk } from '../app/fixes/encoding';
export { isProjectFile, mayBeManifest, projectAround, projectsIn } from '../app/project/layout';
export { RULES } from '../app/rules';
export { RULE_GUIDES } from '../explain/rules';

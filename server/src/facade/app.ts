// The user's app.
export { Apps } from '../app/apps';
export { AppFile } from '../app/places/app-file';
export { isProjectFile, projectAround, projectsIn } from '../app/project/layout';
export { RULES } from '../app/rules';
export { RULE_GUIDES } from '../explain/rules';

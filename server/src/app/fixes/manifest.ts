// The fixes that edit a manifest: declaring a service, and adding a permission or a foreground type.
import { simpleName } from '../../parsing/names';
import type { FileEdit } from '../../protocol/fixes';
import { FOREGROUND_TYPES, permissionsFor } from '../../simulator/foreground-types';
import { isWithin } from '../../sources/walk';
import type { ClassDecl } from '../code/model';
import { sourceSetOf } from '../project/layout';
import { childrenNamed, valueOf, type Element } from '../project/manifest';
import type { ManifestPart } from '../project/merge';
import type { AppService } from '../services/service';
import { edit, type Change } from './style';
import { ManifestWriter } from './xml';

/** The system refuses to bind these unless the entry asks for its permission. */
const BIND_PERMISSIONS = new Map([
  ['JobService', 'BIND_JOB_SERVICE'],
  ['JobIntentService', 'BIND_JOB_SERVICE'],
  ['VpnService', 'BIND_VPN_SERVICE'],
]);

export function declareService(service: AppService): Change[] {
  const { app, decl, name } = service;
  const part = homeOf(service);
  const isRemoved = app.manifest.parts
    .flatMap(({ root }) => componentsIn(root))
    .some((each) => isRemoval(each) && simpleName(valueOf(each, 'name') ?? '') === name);
  if (!part || !decl || decl.abstract || isRemoved) return [];
  const permission = BIND_PERMISSIONS.get(simpleName(service.base ?? ''));
  const attributes = {
    name: nameIn(part, binaryName(decl)),
    exported: 'false',
    ...(permission && { permission: `android.permission.${permission}` }),
  };
  return [
    {
      title: { en: `Declare ${name} in the manifest`, zh: `在清单中声明 ${name}` },
      edits: [...new ManifestWriter(part.root).preparation, newService(part.root, attributes)],
    },
  ];
}

/** Where a need can be met in several ways, there is a fix for each. */
export function addPermissions(service: AppService, groups: string[][]): Change[] {
  const part = homeOf(service);
  if (!part) return [];
  const choices = groups.reduce<string[][]>(
    (chosen, group) => chosen.flatMap((names) => group.map((name) => [...new Set([...names, name])])),
    [[]],
  );
  return choices
    .filter((names) => !names.some((name) => isPermissionRemoved(service, name)))
    .map((names) => ({
      title: { en: `Request ${names.join(' and ')} in the manifest`, zh: `在清单中申请 ${names.join(' 和 ')}` },
      edits: [...new ManifestWriter(part.root).preparation, newPermissions(part.root, names)],
    }));
}

/** When the code names no type, the permissions that the app holds tell which it means. Without those, no one can say. */
export function addTypes(service: AppService, asked: string[]): Change[] {
  const { app, name } = service;
  const part = homeOf(service);
  if (!part) return [];
  const ownPermission = (type: string): string[] => permissionsFor(type)[0]?.slice(0, 1) ?? [];
  const isHeld = (permission: string): boolean => app.manifest.permissions.has(permission);
  const provided = Object.keys(FOREGROUND_TYPES).filter((type) => ownPermission(type).some(isHeld));
  return (asked.length > 0 ? [asked] : provided.map((type) => [type])).map((types) => {
    const needed = (app.targetSdk?.value ?? 0) >= 34 ? types.flatMap(ownPermission) : [];
    const lacking = needed.filter((each) => !isHeld(each) && !isPermissionRemoved(service, each));
    const [value, withPermission] = [types.join('|'), lacking.length > 0];
    return {
      title: {
        en: `Give ${name} the type ${value}${withPermission ? ', and request its permission' : ''}`,
        zh: `为 ${name} 添加 ${value} 类型${withPermission ? '，并申请相应权限' : ''}`,
      },
      edits: [
        ...new ManifestWriter(part.root).preparation,
        ...(withPermission ? [newPermissions(part.root, lacking)] : []),
        typeEdit(service, part.root, value),
      ],
    };
  });
}

function typeEdit({ component, className }: AppService, root: Element, types: string): FileEdit {
  const stated = component?.attributes.get('foregroundServiceType');
  if (stated) return edit(stated.spot.file, stated.spot.end - 1, stated.written.trim() ? `|${types}` : types);
  const entry = component?.elements.find(({ spot }) => spot.file === root.spot.file);
  // With no entry of the app's own, a new one is merged with the library's.
  return entry
    ? new ManifestWriter(root).addAttribute(entry, 'foregroundServiceType', types)
    : newService(root, { name: className, foregroundServiceType: types });
}

/** The manifest that declares a service, or that lies nearest to its class, or else the app's own. */
function homeOf({ app, component, decl }: AppService): ManifestPart | undefined {
  const { parts } = app.manifest;
  const path = decl?.file.path ?? '';
  const declaring = parts.filter(({ root }) => component?.elements.some(({ spot }) => spot.file === root.spot.file));
  const around = parts.filter(({ module }) => isWithin(path, module)).sort((a, b) => b.module.length - a.module.length);
  const isInSameSet = ({ root, module }: ManifestPart): boolean =>
    sourceSetOf(root.spot.file.path, module) === sourceSetOf(path, module);
  const inEveryBuild = (candidates: ManifestPart[]): ManifestPart | undefined =>
    candidates.find(({ isOverlay }) => !isOverlay);
  return inEveryBuild(declaring) ?? declaring[0] ?? around.find(isInSameSet) ?? inEveryBuild([...around, ...parts]);
}

function newService(root: Element, attributes: Record<string, string>): FileEdit {
  const writer = new ManifestWriter(root);
  const [application] = childrenNamed(root, 'application');
  const sibling = childrenNamed(application, 'service').at(-1) ?? application?.children.at(-1);
  const like = [sibling ?? [], componentsIn(root)].flat().find((each) => each.attributes.size > 1);
  const lines = writer.element('service', attributes, like);
  return application
    ? writer.insert(application, sibling, lines)
    : writer.insert(root, root.children.at(-1), writer.nested('application', lines));
}

function newPermissions(root: Element, names: string[]): FileEdit {
  const writer = new ManifestWriter(root);
  const lines = names.flatMap((name) => writer.element('uses-permission', { name: `android.permission.${name}` }));
  return writer.insert(root, childrenNamed(root, 'uses-permission').at(-1), lines);
}

/** Relative to the namespace, unless the manifest spells out the names that could be. */
function nameIn({ root, namespace }: ManifestPart, className: string): string {
  const names = componentsIn(root).map((each) => valueOf(each, 'name') ?? '');
  const isInside = (name: string): boolean => name.startsWith(`${namespace}.`);
  const spellsOut = names.some(isInside) && !names.some((name) => name.startsWith('.'));
  return namespace && isInside(className) && !spellsOut ? className.slice(namespace.length) : className;
}

const binaryName = ({ owner, name, qualified }: ClassDecl): string =>
  owner ? `${binaryName(owner)}$${name}` : qualified;

const componentsIn = (root: Element): Element[] =>
  childrenNamed(childrenNamed(root, 'application')[0], 'service', 'activity', 'receiver', 'provider');

/** What someone took out on purpose is not put back. */
const isRemoval = (element: Element): boolean => valueOf(element, 'tools:node') === 'remove';

function isPermissionRemoved({ app }: AppService, name: string): boolean {
  return app.manifest.parts
    .flatMap(({ root }) => childrenNamed(root, 'uses-permission'))
    .some((each) => isRemoval(each) && valueOf(each, 'name') === `android.permission.${name}`);
}

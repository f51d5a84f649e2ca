// Which service an Intent names.
import type { ClassDecl } from '../code/model';
import type { IntentState } from '../interpreter/events';
import { constantOf, doubtOf, isNull, type Atom, type Value } from '../interpreter/values';
import type { Component } from '../project/merge';
import type { App } from '../project/project';

export type Target =
  /** A class of this app, or of a library in it. `component` is its manifest entry. */
  | { kind: 'service'; className: string; decl?: ClassDecl; component?: Component }
  | { kind: 'otherApp'; name: string }
  | { kind: 'implicit'; action?: string }
  | { kind: 'unknown'; doubt: number };

export function targetsOf(app: App, intent: IntentState | undefined, doubt = 0): Target[] {
  if (!intent) return [{ kind: 'unknown', doubt }];
  return intent.component.flatMap((atom) =>
    isNull(atom) ? intent.package.flatMap((each) => byAction(app, intent, each)) : byComponent(app, atom),
  );
}

export function byComponent(app: App, atom: Atom): Target[] {
  if (atom.kind !== 'component') return [{ kind: 'unknown', doubt: doubtOf([atom]) }];
  return atom.className.map((name): Target => {
    const text = name.kind === 'class' ? name.name : constantOf([name]);
    if (typeof text !== 'string') return { kind: 'unknown', doubt: doubtOf([name]) };
    const className = text.startsWith('.') ? `${app.packages[0] ?? ''}${text}` : text;
    const decl = name.kind === 'class' ? name.decl : app.code.classesNamed(className)[0];
    const component = app.manifest.component(className, 'service');
    const stated = constantOf(atom.package);
    const isOwn = isOwnPackage(app, atom.package) || (stated === undefined && (decl ?? component) !== undefined);
    if (isOwn || (name.kind === 'class' && component)) return { kind: 'service', className, decl, component };
    return { kind: 'otherApp', name: className };
  });
}

/** With a package and no class, the system looks through that package's intent filters. */
function byAction(app: App, intent: IntentState, owner: Atom): Target[] {
  const stated = constantOf(intent.action);
  const action = typeof stated === 'string' ? stated : undefined;
  if (isNull(owner)) return [{ kind: 'implicit', action }];
  const name = constantOf([owner]);
  if (typeof name === 'string' && !isOwnPackage(app, [owner])) return [{ kind: 'otherApp', name }];
  const matching = app.manifest.services.filter(({ actions }) => action !== undefined && actions.includes(action));
  if (matching.length === 0) return [{ kind: 'unknown', doubt: doubtOf([owner], intent.action) }];
  return matching.map((component) => {
    const { className } = component;
    return { kind: 'service', className, decl: classOf(app, component), component };
  });
}

function isOwnPackage({ packages }: App, name: Value): boolean {
  return name.every((atom) => atom.kind === 'ownPackage' || packages.some((each) => each === constantOf([atom])));
}

/** The class of a manifest entry, if its source is here. */
export function classOf({ code, manifest }: App, component: Component): ClassDecl | undefined {
  const { className } = component;
  if (!className.startsWith('.')) return code.classesNamed(className)[0];
  return code.classesCalled(className).find(({ qualified }) => manifest.component(qualified) === component);
}

export function mayBeService({ code, manifest }: App, decl: ClassDecl): boolean {
  const { base } = code.lineage(decl);
  return (
    base !== undefined &&
    !/(Activity|Receiver)$/.test(base) &&
    (manifest.component(decl.qualified)?.kind ?? 'service') === 'service'
  );
}

/**
 * Of several targets, those that can be meant. Code that aims one Intent at an activity or a service also picks the
 * call to match, and `getClass()` in a family of services is one of those that the manifest declares.
 */
export function plausible(app: App, targets: Target[]): Target[] {
  const family = (target: Target): ClassDecl[] =>
    target.kind === 'service' && target.decl ? app.code.lineage(target.decl).classes : [];
  const declared = targets.filter((target) => target.kind === 'service' && target.component).flatMap(family);
  const kept = targets.filter((target) => {
    if (target.kind !== 'service' || !target.decl || target.component) return true;
    return mayBeService(app, target.decl) && !family(target).some((decl) => declared.includes(decl));
  });
  return kept.length > 0 ? kept : targets;
}

// The manifests of an app's modules and flavours as one. Where flavours disagree, the value is unknown.
import { simpleName } from '../../parsing/names';
import { addTo } from '../../base/lists';
import { childrenNamed, valueOf, type Attribute, type Element } from './manifest';

export interface ManifestPart {
  root: Element;
  /** What a relative class name is relative to. */
  namespace: string | undefined;
  /** It belongs to one flavour or build type, not to every build. */
  isOverlay: boolean;
  /** The folder of the module that it comes from. */
  module: string;
}

export interface Component {
  /** The element's name: `service`, `activity`, `receiver` or `provider`. */
  kind: string;
  /** Qualified, or starting with a dot when the namespace is unknown. */
  className: string;
  attributes: Map<string, Attribute>;
  actions: string[];
  /** Each element that declares it, the one that counts most first. */
  elements: Element[];
}

export class Manifest {
  readonly components: Component[] = [];
  readonly application: Map<string, Attribute>;
  /** Without `android.permission.`. */
  readonly permissions = new Set<string>();
  /** Some permission's name is a placeholder with no known value. */
  readonly hasUnknownPermission: boolean;

  /** `parts` come in order of priority: the app's flavours, its main manifest, then its libraries. */
  constructor(readonly parts: ManifestPart[]) {
    this.application = mergedAttributes(
      parts.flatMap((part) => childrenNamed(part.root, 'application').map((element) => ({ part, element }))),
    );

    const requests = this.surviving(
      ({ root }) => childrenNamed(root, 'uses-permission', 'uses-permission-sdk-23'),
      (element) => valueOf(element, 'name') ?? '',
    );
    this.hasUnknownPermission = requests.has('');
    for (const name of requests.keys()) if (name) this.permissions.add(name.replace(/^android\.permission\./, ''));

    const declared = ({ root }: ManifestPart): Element[] =>
      childrenNamed(root, 'application').flatMap((each) =>
        childrenNamed(each, 'service', 'activity', 'receiver', 'provider'),
      );
    for (const [className, entries] of this.surviving(declared, classNameOf)) {
      const elements = entries.map(({ element }) => element);
      const actions = elements
        .flatMap((element) => childrenNamed(element, 'intent-filter'))
        .flatMap((filter) => childrenNamed(filter, 'action'))
        .map((action) => valueOf(action, 'name') ?? '');
      this.components.push({
        kind: elements[0]!.name,
        className,
        attributes: mergedAttributes(entries),
        actions,
        elements,
      });
    }
  }

  get services(): Component[] {
    return this.components.filter(({ kind }) => kind === 'service');
  }

  component(qualified: string, kind?: string): Component | undefined {
    const dotted = qualified.replaceAll('$', '.');
    return this.components.find(
      (each) =>
        (kind ?? each.kind) === each.kind &&
        (each.className.startsWith('.') ? `.${dotted}`.endsWith(each.className) : each.className === dotted),
    );
  }

  /** A service with this simple name in another package, which is often what was meant. */
  namesake(qualified: string): Component | undefined {
    return this.services.find(({ className }) => simpleName(className) === simpleName(qualified));
  }

  /** A component's own process, else the application's. */
  processOf(component: Component | undefined): Attribute | undefined {
    return component?.attributes.get('process') ?? this.application.get('process');
  }

  /** Groups elements by a key, less those that `tools:node` removes or replaces in every build. */
  private surviving(
    elementsOf: (part: ManifestPart) => Element[],
    keyOf: (element: Element, part: ManifestPart) => string,
  ): Map<string, Entry[]> {
    const groups = new Map<string, Entry[]>();
    // For each key, the libraries whose elements are shut out. `*` is all of them.
    const closed = new Map<string, string[]>();
    for (const part of this.parts) {
      for (const element of elementsOf(part)) {
        const [key, marker] = [keyOf(element, part), valueOf(element, 'tools:node') ?? ''];
        const selectors = closed.get(key) ?? [];
        if (selectors.some((selector) => selector === '*' || selector === part.namespace)) continue;
        if (!/^remove(All)?$/.test(marker)) addTo(groups, key, { part, element });
        if (part.isOverlay || !/^(remove|replace)$/.test(marker)) continue;
        addTo(closed, key, selectorOf(element));
      }
    }
    return groups;
  }
}

interface Entry {
  part: ManifestPart;
  element: Element;
}

/** `tools:selector` limits an element's markers to the library with that package. */
const selectorOf = (element: Element): string => element.attributes.get('tools:selector')?.written ?? '*';

/** Empty when the name is missing or unknown. */
function classNameOf(element: Element, { namespace = '' }: ManifestPart): string {
  const { value, written = '' } = element.attributes.get('name') ?? {};
  const name = value ?? /^\$\{\w+\}(\.[\w.$]+)$/.exec(written)?.[1] ?? '';
  const prefix = value === undefined ? '' : namespace;
  const whole = name.startsWith('.') ? prefix + name : name.includes('.') || !name ? name : `${prefix}.${name}`;
  return whole.replaceAll('$', '.');
}

function mergedAttributes(entries: Entry[]): Map<string, Attribute> {
  const removedBy = ({ element }: Entry): string[] =>
    valueOf(element, 'tools:remove')
      ?.split(/\s*,\s*/)
      .map((name) => name.replace(/^\w+:/, '')) ?? [];
  const merged = new Map<string, Attribute>();
  const isSelected = ({ element }: Entry, name: string): boolean => {
    const giver = entries.find((each) => each.element.attributes.get(name) === merged.get(name));
    return ['*', giver?.part.namespace].includes(selectorOf(element));
  };
  for (const entry of entries.filter(({ part }) => !part.isOverlay).reverse()) {
    for (const name of removedBy(entry)) if (isSelected(entry, name)) merged.delete(name);
    for (const [name, attribute] of entry.element.attributes) merged.set(name, attribute);
  }
  const inEveryBuild = entries.some(({ part }) => !part.isOverlay);
  for (const entry of entries.filter(({ part }) => part.isOverlay)) {
    const { attributes } = entry.element;
    const isWhole = valueOf(entry.element, 'tools:node') === 'replace' || !inEveryBuild;
    const isFirst = !inEveryBuild && entry === entries[0];
    for (const name of new Set([...attributes.keys(), ...removedBy(entry), ...(isWhole ? merged.keys() : [])])) {
      const [before, given] = [merged.get(name), attributes.get(name)];
      if (isFirst && given) merged.set(name, given);
      else if (before?.value !== given?.value && name !== 'name')
        merged.set(name, { ...(given ?? before)!, value: undefined });
    }
  }
  return merged;
}

// Where the Java grammar keeps things, for the constructs that it spells in more than one way.
import { childOfType, field, namedChildren, type SyntaxNode } from './tree';

export interface ParameterNodes {
  whole: SyntaxNode;
  name: SyntaxNode;
  /** Absent in a lambda that leaves its types out. Of `String... names`, it is `String`. */
  type?: SyntaxNode;
  isVariadic: boolean;
}

/** The superclass, if one is named, comes first. */
export function supertypesOf(declaration: SyntaxNode | undefined): SyntaxNode[] {
  const interfaces = childOfType(declaration, 'super_interfaces') ?? childOfType(declaration, 'extends_interfaces');
  return [childOfType(declaration, 'superclass'), childOfType(interfaces, 'type_list')].flatMap(namedChildren);
}

/** The parameters of a method, a constructor or a lambda. */
export function parametersOf(declaration: SyntaxNode | undefined): ParameterNodes[] {
  const list = field(declaration, 'parameters');
  return (list?.type === 'identifier' ? [list] : namedChildren(list)).flatMap((whole): ParameterNodes[] => {
    if (whole.type === 'identifier') return [{ whole, name: whole, isVariadic: false }];
    const isVariadic = whole.type === 'spread_parameter';
    const name = field(isVariadic ? childOfType(whole, 'variable_declarator') : whole, 'name');
    const type = field(whole, 'type') ?? namedChildren(whole).find((child) => child.type !== 'modifiers');
    return name && type ? [{ whole, name, type, isVariadic }] : [];
  });
}

export function argumentsOf(invocation: SyntaxNode): SyntaxNode[] {
  return namedChildren(field(invocation, 'arguments'));
}

// Reading Java and AIDL: outlines, symbols, the type hierarchy, and the hover of any declaration.
import { inSlices } from '../base/work';
import { declarationHover } from '../explain/declaration';
import type { HoverFormat } from '../explain/hover/markup';
import type { Analysis } from '../framework/analysis';
import type { FilePosition } from '../framework/navigate/subject';
import type { Range } from '../framework/navigate/targets';
import { declarationAt } from '../framework/reader/describe';
import { outlineOf, type OutlineItem } from '../framework/reader/outline';
import { searchSymbols, type FoundSymbol } from '../framework/reader/symbol-search';
import { subtypesAt, supertypesAt, typesAt, type TypeItem } from '../framework/reader/type-hierarchy';

export type { FoundSymbol, OutlineItem, TypeItem };

export class Reader {
  constructor(private readonly analysis: Analysis) {}

  async outline(path: string): Promise<OutlineItem[]> {
    return outlineOf((await this.analysis.graph()).resolver.program.file(path));
  }

  async symbols(query: string, signal: AbortSignal): Promise<FoundSymbol[]> {
    return inSlices(searchSymbols((await this.analysis.graph()).resolver.program, query), signal);
  }

  async types(at: FilePosition): Promise<TypeItem[]> {
    return typesAt(await this.analysis.graph(), at);
  }

  async supertypes(at: FilePosition): Promise<TypeItem[]> {
    return supertypesAt(await this.analysis.graph(), at);
  }

  async subtypes(at: FilePosition): Promise<TypeItem[]> {
    return subtypesAt(await this.analysis.graph(), at);
  }

  async hover(at: FilePosition, format: HoverFormat): Promise<{ text: string; range: Range } | undefined> {
    const found = declarationAt(await this.analysis.graph(), at);
    return found && { text: declarationHover(found.declaration, format, this.analysis.language), range: found.range };
  }
}

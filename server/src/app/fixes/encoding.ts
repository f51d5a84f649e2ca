// An editor that reads GBK or Latin-1 as UTF-8 destroys those characters when it saves. A fix must not lead to that.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Localized } from '../../base/text';
import type { Fix } from '../../protocol/fixes';
import { utf16Kind } from '../../sources/decode';

/** Why a fix cannot be applied yet, if it cannot. `openText` gives a file as the editor has it. */
export function encodingRisk({ edits }: Fix, openText: (path: string) => string | undefined): Localized | undefined {
  const isReadRightly = (path: string): boolean => openText(path)?.includes('\ufffd') === false;
  const atRisk = edits.map(({ file }) => file).find((path) => !isReadRightly(path) && !isUnicode(path));
  if (atRisk === undefined) return undefined;
  const name = basename(atRisk);
  return {
    en: `${name} is not in UTF-8. Open it in its own encoding first (Reopen with Encoding), so that saving keeps its text.`,
    zh: `${name} 不是 UTF-8 编码。请先用它自己的编码打开（通过编码重新打开），以免保存时损坏其中的文字。`,
  };
}

function isUnicode(path: string): boolean {
  try {
    const bytes = readFileSync(path);
    return isUtf8(bytes) || utf16Kind(bytes) !== undefined;
  } catch {
    // With nothing on disk there is nothing to lose.
    return true;
  }
}

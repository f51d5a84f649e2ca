// What a rule says would mend its finding. The edit itself is worked out in this folder.
import type { FunctionDecl } from '../code/model';
import type { AppService } from '../services/service';

export type Remedy =
  | { kind: 'declare-service'; service: AppService }
  /** Each group is one need, which any of its names meets. Names lack `android.permission.`. */
  | { kind: 'add-permissions'; service: AppService; groups: string[][] }
  /** The types that the call asks for. With none, they are taken from the permissions that the app holds. */
  | { kind: 'add-types'; service: AppService; types: string[] }
  /** The Kotlin callback whose first parameter is a non-null Intent. */
  | { kind: 'nullable-intent'; callback: FunctionDecl }
  /** `arity` is 1 for a shortService, else 2. */
  | { kind: 'add-timeout'; service: AppService; arity: 1 | 2 };

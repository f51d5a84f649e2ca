// Whether something other than a service's own code could take it to the foreground.
import { simpleName } from '../../parsing/names';
import { codeIn, textOf, type FunctionDecl } from '../code/model';
import { interpret } from '../interpreter';
import type { Event } from '../interpreter/events';
import { Doubt, type Atom } from '../interpreter/values';
import { subjectOf, type AppService } from './service';
import type { Survey } from './survey';

/** Packages in which nothing takes a service to the foreground but what says so in its name. */
const INERT_PACKAGE =
  /^(androidx?|javax?|kotlinx?|com\.(google|squareup|bumptech)|dagger|io\.reactivex|okhttp3|org\.(greenrobot|koin)|retrofit2|timber)\./;
const QUALIFIED_NAME = /^[a-z]\w*\./;
/** The platform's own calls, whose effect is known. */
const KNOWN_CALL = /^(start|stop)Foreground(Service)?$/;
const START_FOREGROUND = /\bstartForeground\b/;

export function isPromotedFromOutside(survey: Survey, service: AppService): boolean {
  return service.events.some((event) => handsToLibrary(service, event)) || isPromotedByHelper(survey, service);
}

/** A call that gives the service to a library which might call startForeground on it. */
function handsToLibrary(service: AppService, event: Event): boolean {
  const { kind, name, receiver, args } = event;
  const passesService = kind === 'call' && [receiver, ...args].some((value) => service.isSelf(value));
  if (!passesService || KNOWN_CALL.test(simpleName(name))) return false;
  if (/foreground/i.test(name)) return true;
  return namesOfCallee(service, event).some((each) => QUALIFIED_NAME.test(each) && !INERT_PACKAGE.test(each));
}

/** The names that may tell which package a call goes to: the method's own, and its receiver's class. */
function namesOfCallee({ app }: AppService, { name, receiver, stack }: Event): string[] {
  const { file } = stack.at(-1)!.code;
  const classOf = (atom: Atom): string[] => {
    if (atom.kind === 'symbol') return [atom.name];
    return atom.kind === 'unknown' && atom.type ? [app.code.imported(atom.type, file)] : [];
  };
  return [name, ...receiver.flatMap(classOf)];
}

/** Whether code that is in no service calls startForeground on something that may be this one. */
function isPromotedByHelper({ app, services }: Survey, service: AppService): boolean {
  const files = app.code.filesMatching(START_FOREGROUND).map(({ file }) => file);
  if (files.some(({ damage }) => damage !== undefined)) return true;

  const serviceClasses = new Set(services.flatMap(({ classes }) => classes));
  const isInService = ({ owner }: FunctionDecl): boolean => owner !== undefined && serviceClasses.has(owner);
  const helpers = files.flatMap(codeIn).filter((code) => !isInService(code) && START_FOREGROUND.test(textOf(code)));
  return helpers.some((helper) => {
    const promotions = interpret(app, helper).events.filter(({ name }) => simpleName(name) === 'startForeground');
    return promotions.flatMap(subjectOf).some((subject) => mayBe(service, subject, helper));
  });
}

/** Whether what a helper promotes may be this service. */
function mayBe(service: AppService, subject: Atom, helper: FunctionDecl): boolean {
  if (subject.kind !== 'unknown') return false;
  const { code } = service.app;
  const declaredClass = subject.type && subject.context && code.resolve(subject.type, subject.context);
  if (declaredClass) return code.ancestry(service.decl!).includes(declaredClass);
  // A helper that takes any service as an argument counts only for those that seem to use it.
  const isArgument = ((subject.doubt ?? 0) & Doubt.Parameter) !== 0;
  return !isArgument || mentions(service, helper);
}

function mentions({ app, classes }: AppService, helper: FunctionDecl): boolean {
  const helperClasses = helper.owner ? app.code.ancestry(helper.owner) : [];
  const names = [helper, ...helperClasses].map(({ name }) => name);
  const words = classes.flatMap((decl) => textOf(decl).split(/\W+/));
  return words.some((word) => names.includes(word));
}

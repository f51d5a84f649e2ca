// Whether something other than a service's own code could take it to the foreground.
import { atOnce, type Work } from '../../base/work';
import { simpleName } from '../../parsing/names';
import { textOf, type ClassDecl, type FunctionDecl } from '../code/model';
import type { Event } from '../interpreter/events';
import { Doubt, type Atom } from '../interpreter/values';
import { eventsOfEach, functionsMatching, workOncePer } from './lookup';
import { subjectOf, type AppService } from './service';
import type { Survey } from './survey';

/** Packages in which nothing takes a service to the foreground but what says so in its name. */
const INERT_PACKAGE =
  /^(androidx?|javax?|kotlinx?|com\.(google|squareup|bumptech)|dagger|io\.reactivex|okhttp3|org\.(greenrobot|koin)|retrofit2|timber)\./;
const QUALIFIED_NAME = /^[a-z]\w*\./;
/** The platform's own calls, whose effect is known. */
const KNOWN_CALL = /^(start|stop|get)Foreground(Service)?$/;
const START_FOREGROUND = /\bstartForeground\b/;

export function isPromotedFromOutside(survey: Survey, service: AppService): boolean {
  const hasBrokenHelper = survey.app.code.filesMatching(START_FOREGROUND).some(({ file }) => file.damage !== undefined);
  const isHandedOut = service.events.some((event) => handsToLibrary(service, event));
  return hasBrokenHelper || isHandedOut || promotionsByHelpers(survey, service).length > 0;
}

/** A call that gives the service to a library which might call startForeground on it. */
export function handsToLibrary(service: AppService, event: Event): boolean {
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

/** The calls of startForeground, in code that is in no service, on something that may be this one. */
export function promotionsByHelpers(survey: Survey, service: AppService): Event[] {
  return atOnce(helperPromotions(survey)).filter((event) =>
    subjectOf(event).some((subject) => mayBe(service, subject, event.stack[0]!.code)),
  );
}

/** Those among them whose subject is declared to be of this very class. */
export function certainPromotionsByHelpers(survey: Survey, service: AppService): Event[] {
  const isOfItsClass = (subject: Atom): boolean => declaredClassOf(service, subject) === service.decl;
  return promotionsByHelpers(survey, service).filter((event) => subjectOf(event).every(isOfItsClass));
}

export const helperPromotions = workOncePer(function* ({ app, services }: Survey): Work<Event[]> {
  const serviceClasses = new Set(services.flatMap(({ classes }) => classes));
  const isInService = ({ owner }: FunctionDecl): boolean => owner !== undefined && serviceClasses.has(owner);
  const helpers = functionsMatching(app, START_FOREGROUND).filter((code) => !isInService(code));
  return (yield* eventsOfEach(app, helpers)).flat().filter(({ name }) => simpleName(name) === 'startForeground');
});

function declaredClassOf({ app }: AppService, atom: Atom): ClassDecl | undefined {
  return atom.kind === 'unknown' && atom.type && atom.context ? app.code.resolve(atom.type, atom.context) : undefined;
}

/** Whether what a helper promotes may be this service. */
function mayBe(service: AppService, subject: Atom, helper: FunctionDecl): boolean {
  if (subject.kind !== 'unknown' || !service.decl) return false;
  const declaredClass = declaredClassOf(service, subject);
  if (declaredClass) return service.app.code.ancestry(service.decl).includes(declaredClass);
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

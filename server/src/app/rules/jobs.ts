// What the job scheduler needs of a service's manifest entry.
import { simpleName } from '../../parsing/names';
import { interpret } from '../interpreter';
import type { Event } from '../interpreter/events';
import { functionsMatching, oncePer, outermostSpot } from '../services/lookup';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { byComponent } from '../services/targets';
import { declaration, hasWholeManifest, isSound, liveCalls, type Demo, type Mistake, type Rule } from './rule';

const BIND_JOB_SERVICE = 'android.permission.BIND_JOB_SERVICE';

/** A line that asks the job scheduler to run a service. */
interface Job {
  service: AppService;
  event: Event;
  step: 'scheduleJob' | 'enqueueWork';
}

export const jobServicePermission: Rule = {
  summary: {
    en: "A JobService's manifest entry lacks BIND_JOB_SERVICE.",
    zh: 'JobService 的清单条目缺少 BIND_JOB_SERVICE。',
  },
  *check(survey) {
    if (!hasWholeManifest(survey)) return;
    const enqueued = liveCalls(survey)
      .filter(({ kind }) => kind === 'enqueueWork')
      .flatMap((call) =>
        survey.servicesOf(call).map((service): Job => ({ service, event: call.event, step: 'enqueueWork' })),
      );
    for (const job of [...scheduledJobs(survey), ...enqueued]) {
      const { service, event } = job;
      const permission = service.attribute('permission') ?? survey.app.manifest.application.get('permission');
      const mayHaveIt = permission !== undefined && (permission.value ?? BIND_JOB_SERVICE) === BIND_JOB_SERVICE;
      if (!service.component || !service.decl || mayHaveIt) continue;
      yield {
        severity: 'error',
        spot: declaration(service)[0]!,
        message: {
          en: `${service.name} is run as a job but does not require BIND_JOB_SERVICE, so scheduling it throws IllegalArgumentException. Set android:permission="${BIND_JOB_SERVICE}" here.`,
          zh: `${service.name} 以作业方式运行，却没有要求 BIND_JOB_SERVICE，调度它会抛出 IllegalArgumentException。请在这里设置 android:permission="${BIND_JOB_SERVICE}"。`,
        },
        related: [[outermostSpot(event), { en: 'The job is made here.', zh: '作业在此创建。' }]],
        demo: refused(job, 'service.permission'),
      };
    }
  },
};

export function undeclaredJobs(survey: Survey): Mistake[] {
  const undeclared = scheduledJobs(survey).filter(({ service }) => service.decl && !service.component);
  return undeclared.map((job) => {
    const { service, event } = job;
    const entry = `<service android:name="${service.className}" android:permission="${BIND_JOB_SERVICE}" />`;
    return {
      severity: 'error',
      spot: event.spot,
      message: {
        en: `${service.name} is not declared in the manifest, so scheduling this job throws IllegalArgumentException. Add ${entry}.`,
        zh: `${service.name} 没有在清单中声明，调度此作业会抛出 IllegalArgumentException。请添加 ${entry}。`,
      },
      remedy: { kind: 'declare-service', service },
      demo: refused(job, 'service.declared'),
    };
  });
}

function refused({ service, step }: Job, fact: string): Demo {
  return {
    service,
    facts: [fact],
    api: [26],
    steps: [{ do: step, uncaught: true }],
    shows: /IllegalArgumentException/,
  };
}

const scheduledJobs = oncePer((survey: Survey): Job[] => {
  const { app } = survey;
  const isJobBuilder = ({ name, receiver, args }: Event): boolean => {
    const whole = [...receiver.map((atom) => (atom.kind === 'symbol' ? atom.name : '')), name].join('.');
    return simpleName(name) === 'Builder' && whole.includes('JobInfo') && args.length === 2;
  };
  return functionsMatching(app, /\bJobInfo\s*\.\s*Builder\s*\(/)
    .flatMap((code) => interpret(app, code).events)
    .filter((event) => isJobBuilder(event) && isSound(event))
    .flatMap((event) => {
      const targets = event.args[1]!.flatMap((atom) => byComponent(app, atom));
      const services = targets.length === 1 ? survey.servicesOf({ targets }) : [];
      return services.map((service): Job => ({ service, event, step: 'scheduleJob' }));
    });
});

// A flow whose every text from the source is syntax in some format.

export const AWKWARD =
  '[x](command:evil) <b>&amp;"`a` **b** __c__ //d// --e-- $$f$$ %date() {{HOME}} [[g]] #59; \\n | ~ http://h.example';

const steps = [
  { via: 'entry', symbol: 'a.Client#send', process: 'app', thread: 'caller' },
  {
    via: 'binder',
    symbol: 'b.Server.<anonymous>#take',
    process: 'system_server',
    thread: 'binder',
    channel: 'IServer',
  },
  { via: 'post', symbol: 'b.Server$_Task_#<init>', process: 'system_server', thread: 'handler', channel: AWKWARD },
  { via: 'entry', symbol: 'android.app.Service#stopSelf', process: 'app', thread: 'caller' },
].map((step, id) => {
  const place = { file: `/project/my (100%) src/File${id}.java`, line: 10 + id, column: 5 };
  const hop = step.via === 'entry' ? { parent: null } : { parent: id - 1, site: { ...place, line: 50 + id } };
  return { id, ...step, ...place, ...hop, conditions: id === 2 ? [AWKWARD] : [] };
});

export const awkwardFlow = {
  title: 'Client#send → Server.<anonymous>#take',
  apiLevel: 34,
  standIn: false,
  steps,
  gaps: [{ after: 2, reason: `No class implements ${AWKWARD}`, remedy: 'Add it.\nend\n@enduml\n```' }],
  warnings: ['Two releases are mixed.'],
};

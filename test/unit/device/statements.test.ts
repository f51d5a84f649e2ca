import { expect, test } from 'vitest';
import { findStatements } from '../../../server/src/device/statements/find';
import { Analysis } from '../../../server/src/framework/analysis';
import { STAND_IN, temporaryFolder, writeFiles } from '../../support/project';

const folder = writeFiles(temporaryFolder(), {
  'a/Kitchen.java': `package a;
class Kitchen {
    // "Putting the kettle back on " is logged below.
    void boil(String kettle, long wait) { Log.w(TAG, "Putting the kettle " + "back on " + kettle + " in " + wait + "ms"); }
    void boilNow(String kettle) { Log.w(TAG, "Putting the kettle back on " + kettle + " at once, since it is urgent"); }
    void pour(int cups) { Log.i(TAG, String.format("Poured %d cups of \\"%s\\" so far", cups, tea)); }
    void lay(StringBuilder text) {
        text.append("Laying a table for ");
        text.append(guests);
        text.append(" guests");
    }
    boolean isBurnt(String smell) { return smell.equals("The toast is quite burnt"); }
    void serve() { throw new IllegalStateException("Unable to serve breakfast " + dish + ": " + cause); }
    void note() { EventLog.writeEvent(Tags.TEA_POURED, cups); }
}`,
  'b/Larder.java': `package b;
class Larder {
    void take() { throw new IllegalArgumentException("There is no marmalade left in " + jar); }
}`,
});
const analysis = new Analysis([folder], 'en');
const found = async (text) =>
  (await findStatements(analysis, text)).statements.map(({ symbol, line }) => `${symbol}:${line}`);

test.each([
  [
    'literals around values',
    '03-14 09:26:53.589 1 1 W Kitchen: Putting the kettle back on K2 in 1000ms',
    ['a.Kitchen#boil:4'],
  ],
  ['a format', 'Poured 3 cups of "oolong" so far', ['a.Kitchen#pour:6']],
  ['a message that is built in steps', 'I/Other: Laying a table for 4 guests', ['a.Kitchen#lay:8']],
  ['an entry of the events buffer', 'I/tea_poured( 1): [3]', ['a.Kitchen#note:14']],
  [
    'a message inside another',
    'java.lang.IllegalStateException: Unable to serve breakfast toast: java.lang.IllegalArgumentException: There is no marmalade left in J1\n\tat a.Kitchen.serve(Kitchen.java:1)\n\tat b.Larder.take(Larder.java:1)',
    ['a.Kitchen#serve:13', 'b.Larder#take:3'],
  ],
  ['a literal that ends inside a word', 'There is no marmalade left inside', []],
  ['words that are only compared', 'The toast is quite burnt', []],
  ['words that happen to be inside a line', 'Nobody Poured anything', []],
])('%s', async (_, text, expected) => expect(await found(text)).toEqual(expected));

test('with no statement, it says why there may be none', async () => {
  expect((await findStatements(analysis, 'Something else entirely')).note).toContain("a vendor's code");
  expect((await findStatements(new Analysis([STAND_IN], 'en'), 'Something else entirely')).note).toContain('sample');
});

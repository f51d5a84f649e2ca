import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Code } from '../../../server/src/playback/code';
import { MethodText, standingIn } from '../../../server/src/playback/debug/passing';
import { positionIn, project } from '../../support/project';

const linesMarked = (text, mark) => text.split('\n').flatMap((line, index) => (line.includes(mark) ? [index + 1] : []));

test('the lines that lead to a call are those outside the branches and loops that it is not in', async () => {
  const text = `class A {
    void work(int mode) {
        first(); // passed
        if (quiet) // passed
            log("{");
        for (Item item : items) { // passed
            each(item);
        }
        synchronized (this) { // passed
            try { // passed
                locked(); // passed
            } catch (Exception e) {
                failed();
            }
        }
        if (early) { // passed
            one();
        } else {
            other();
        }
        post(() -> { // passed
            later();
        });
        switch (mode) { // passed
            case 0:
                zero();
                break;
            case 1: // passed
                if (a) { // passed
                    yes();
                } else { // passed
                    goal(); // passed
                }
        }
        after();
    }
}`;
  const { folder, analysis } = project({ 'A.java': text });
  const goal = positionIn(text, 'goal()');
  const method = new Code(await analysis.graph()).methodAt({
    file: join(folder, 'A.java'),
    line: goal.line + 1,
    column: 21,
  });
  const source = new MethodText(method);
  const body = Array.from({ length: 33 }, (_, index) => index + 3);
  const passed = body.filter((line) => source.leadsTo(source.codeOn(line), text.indexOf('goal()')));
  expect(passed).toEqual(linesMarked(text, '// passed'));
});

test("a line of the app's callback is certain until a branch or a way out", () => {
  const text = `class S : Service() {
    override fun onStartCommand(
        intent: Intent?,
        flags: Int,
    ): Int {
        log() // certain
        if (busy) { // certain
            wait()
        }
        val name = intent?.action ?: return START_STICKY // certain
        use(name)
    } // outside
    fun other() { // outside
        log() // outside
    } // outside`;
  const lines = Array.from({ length: 13 }, (_, index) => index + 3);
  const standing = (wanted) => lines.filter((line) => standingIn(text, 2, line) === wanted);
  expect(standing('certain')).toEqual(linesMarked(text, '// certain'));
  expect(standing('outside')).toEqual(linesMarked(text, '// outside'));
});

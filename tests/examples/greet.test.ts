import { launch } from 'pcjr';
import { expect, onTestFinished, test } from 'vitest';

test('GREET.COM greets by name', async () => {
  const jr = await launch({ media: 'tests/guests/run/greet.com', readOnly: true });
  onTestFinished(() => jr.close());

  await jr.waitFor('Your name?');
  await jr.line('Zoë');
  await jr.waitFor(/Hello, .*!/);

  expect(jr.text()).toContain('Hello, Zoë!');
});

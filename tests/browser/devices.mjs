// Runs the device tests on WebGPU and on WebGL2: `node devices.mjs SITE [FILTER]`.

import { withPage } from './chromium.mjs';

const [site, filter = ''] = process.argv.slice(2);

await withPage(site, async (page, address) => {
  // The browser's own warnings are shown on request: some tests provoke them.
  page.on('console', (message) => {
    if (message.type() === 'info' || process.env.BROWSER_LOG) console.log(message.text());
  });
  for (const backend of ['webgpu', 'gl']) {
    await page.goto(`${address}?${new URLSearchParams({ backend, filter })}`);
    const failure = await (await page.waitForFunction(async () => ({ text: await outcome }))).jsonValue();
    if (failure.text) {
      console.error(failure.text);
      process.exitCode = 1;
    }
  }
});

// Runs each example on WebGPU and WebGL2, and looks at its screenshot: `node examples.mjs SITE SCREENSHOTS`.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import { withPage } from './chromium.mjs';

const [site, screenshots] = process.argv.slice(2);

const dark = (color) => color.every((channel) => channel < 32);
const warm = ([red, green, blue]) => red > green && green > blue && red > blue + 30;
const blue = ([red, , blue]) => blue > red + 30;
const pale = (color) => color.every((channel) => channel > 120);
const near = (expected) => (color) => color.every((channel, index) => Math.abs(channel - expected[index]) <= 3);

// Each area is x, y, width and height; then a kind of colour, and the least share of the area that has it.
const EXPECTED = {
  triangle: {
    frames: 2,
    areas: [
      [[480, 342, 1, 1], near([156, 156, 156]), 1], [[480, 140, 1, 1], near([231, 89, 89]), 1],
      [[305, 443, 1, 1], near([89, 231, 89]), 1], [[655, 443, 1, 1], near([89, 89, 231]), 1],
      [[0, 0, 200, 540], dark, 1],
    ],
  },
  instancing: {
    frames: 2,
    areas: [[[470, 305, 40, 15], warm, 0.95], [[0, 380, 960, 160], blue, 0.15], [[0, 380, 960, 160], dark, 0.15]],
  },
  // The top of the tower, the foot of its shadow, and the lit floor.
  shadows: {
    frames: 2,
    areas: [[[460, 96, 40, 12], warm, 0.95], [[532, 250, 14, 12], blue, 0.95], [[240, 365, 100, 30], pale, 0.8]],
  },
  // Young sparks rise orange, and old ones are blue.
  fountain: {
    skip: 40,
    frames: 10,
    areas: [[[470, 440, 20, 40], warm, 0.5], [[380, 80, 200, 100], blue, 0.1], [[0, 0, 80, 80], dark, 1]],
  },
  // They start as a bar, blue on the left and orange on the right. By now the inner ends have changed sides.
  particles: {
    skip: 58,
    frames: 2,
    needsCompute: true,
    areas: [[[440, 255, 20, 30], warm, 0.1], [[500, 255, 20, 30], blue, 0.1], [[0, 0, 80, 80], dark, 1]],
  },
};

// The colours in an area of a PNG file. The page decodes it.
function colors(page, png, area) {
  return page.evaluate(async ([base64, [x, y, width, height]]) => {
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob()), -x, -y);
    const { data } = context.getImageData(0, 0, width, height);
    return Array.from({ length: width * height }, (_, index) => [...data.subarray(4 * index, 4 * index + 3)]);
  }, [png.toString('base64'), area]);
}

await withPage(site, async (page, address) => {
  page.on('pageerror', (error) => assert.fail(error));
  for (const example of (await readFile(join(site, 'examples.txt'), 'utf8')).trim().split('\n')) {
    const { skip = 0, frames, needsCompute, areas } = EXPECTED[example];
    for (const [api, backend] of [['best', 'WebGPU'], ['webgl2', 'WebGL2']]) {
      await page.goto(`${address}?example=${example}&api=${api}&skip=${skip}&frames=${frames}`);
      const status = page.locator('output').filter({ hasText: new RegExp(`^Error|frame ${frames}$`) });
      await status.waitFor();
      if (needsCompute && api === 'webgl2') {
        assert.match(await status.textContent(), /needs a compute stage/);
        continue;
      }
      const png = await page.locator('canvas').screenshot({ path: join(screenshots, `${example}-${backend}.png`) });
      assert.equal(await status.textContent(), `${backend}, frame ${frames}`);
      for (const [area, kind, least] of areas) {
        const all = await colors(page, png, area);
        const share = all.filter(kind).length / all.length;
        assert(share >= least, `${example} on ${backend}: only ${share} of ${area} has the colour`);
      }
      console.log(`${example} on ${backend} ... ok`);
    }
  }
});

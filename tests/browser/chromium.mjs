// Headless Chromium, with WebGPU and WebGL2 in software.

import { createRequire } from 'node:module';

import { serve } from './serve.mjs';

// Unlike `import`, `require` looks in NODE_PATH.
const { chromium } = createRequire(import.meta.url)('playwright-core');

const FLAGS = [
  '--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader', '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader', '--enable-features=Vulkan', '--use-vulkan=swiftshader',
  '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync',
];

// Serves `folder`, and hands `visit` a blank page and the folder's address.
export async function withPage(folder, visit) {
  const { server, address } = await serve(folder);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: FLAGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
    page.setDefaultTimeout(600_000);
    await visit(page, address);
  } finally {
    await browser.close();
    server.close();
  }
}

// Serves the files of one folder to this machine alone: `node serve.mjs FOLDER PORT`.

import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

// Port 0 takes any free one.
export async function serve(folder, port = 0) {
  const server = createServer(async (request, response) => {
    const name = basename(request.url.split('?')[0]) || 'index.html';
    const body = await readFile(join(folder, name)).catch(() => null);
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(name)] ?? 'text/plain' }).end(body);
  });
  await new Promise((resolve, reject) => server.on('error', reject).listen(port, '127.0.0.1', resolve));
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, port] = process.argv.slice(2);
  try {
    console.log(`The examples are at ${(await serve(folder, Number(port))).address}`);
  } catch (error) {
    console.error(`error: cannot serve on port ${port}; name another. ${error.message}`);
    process.exitCode = 1;
  }
}

// Fetches the distribution's CPU driver through the machine's own apt: its sources, proxies and keys. It needs no root,
// and installs nothing, since apt's lists and downloads go to a folder of ours.
import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { addToCache, type CpuDriver, cpuDrivers, stagingFolder } from './cache.ts';
import { LOADER, namesIn } from './machine.ts';

const TIME_LIMIT_MS = 600_000;

/** A failure's message is the program's first complaint. */
async function run(program: string, args: string[], cwd: string, env = {}) {
  const options = { cwd, env: { ...process.env, LC_ALL: 'C', ...env }, timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 26 };
  return promisify(execFile)(program, args, options).catch((cause) => {
    throw new Error(/^E: (.*)/m.exec(cause.stderr)?.[1] ?? cause.message.trim().split('\n').at(-1), { cause });
  });
}

/** The system's hooks are for the system's own lists, and indexes other than that of packages are not needed. */
const settings = (folder: string) => `
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Update::Post-Invoke-Stats;
#clear APT::Install::Pre-Invoke;
#clear APT::Install::Post-Invoke-Success;
#clear AptCli::Hooks;
Dir::State::Lists "${folder}/lists";
Dir::Cache "${folder}";
Dir::Cache::Archives "${folder}/archives";
Debug::NoLocking "true";
Acquire::Languages "none";
Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
Acquire::IndexTargets::deb::CNF::DefaultEnabled "false";
Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled "false";
Acquire::Retries "1";
Acquire::http::Timeout "20";
`;

/** Updates private lists, and gives apt's commands on them. */
async function privateApt(folder: string) {
  for (const name of ['lists', 'archives']) await mkdir(join(folder, name, 'partial'), { recursive: true });
  await writeFile(join(folder, 'apt.conf'), settings(folder));
  const apt = (program: string, ...args: string[]) =>
    run(program, ['-q', '-c', join(folder, 'apt.conf'), ...args], join(folder, 'archives'));
  // One dead source fails the update, though the others may have the package.
  const { stderr } = await apt('apt-get', 'update').catch((error) => ({ stderr: `E: ${error.message}` }));
  return {
    complaint: /^(?:E: |W: (?=Failed to fetch))(.*)/m.exec(stderr)?.[1],
    get: (...args: string[]) => apt('apt-get', ...args),
    /** The version that the sources offer. A package that is only installed has none. */
    async version(name: string) {
      const { stdout } = await apt('apt-cache', 'madison', name);
      return /\| +(\S+) \|.* Packages$/m.exec(stdout)?.[1];
    },
  };
}

/** Unpacks every download, and gives the path of each file by its name. */
async function unpackDownloads(folder: string): Promise<Map<string, string>> {
  const tree = join(folder, 'tree');
  for (const name of namesIn(join(folder, 'archives')).filter((name) => name.endsWith('.deb'))) {
    await run('dpkg-deb', ['-x', join(folder, 'archives', name), tree], folder);
  }
  const paths = await readdir(tree, { recursive: true });
  return new Map(paths.map((path) => [basename(path), join(tree, path)]));
}

/** Copies the driver, the loader, and the unpacked libraries that the driver links to. */
async function collect(files: Map<string, string>, driver: CpuDriver, staged: string): Promise<void> {
  const { library, manifest } = cpuDrivers[driver];
  const [libraryPath, loaderPath] = [library, LOADER].map((name) => files.get(name));
  // Mesa's has the architecture in its name, and the system's path for the library.
  const manifestPath = [...files].find(([name]) => name.startsWith(basename(manifest, '.json')))?.[1];
  if (!libraryPath || !loaderPath || !manifestPath) throw new Error(`the package does not hold ${driver}`);
  const folders = new Set([...files].filter(([name]) => /\.so\b/.test(name)).map(([, path]) => dirname(path)));
  const { stdout } = await run('ldd', [libraryPath], staged, { LD_LIBRARY_PATH: [...folders].join(':') });
  const linked = [...stdout.matchAll(/=> (.+) \(0x/g)].map(([, path]) => path);
  const write = (name: string, contents: string | Buffer) =>
    writeFile(join(staged, name), contents, { mode: 0o700, flush: true });
  for (const path of [libraryPath, loaderPath, ...linked.filter((path) => folders.has(dirname(path)))]) {
    await write(basename(path), await readFile(path));
  }
  const described = JSON.parse(await readFile(manifestPath, 'utf8'));
  await write(manifest, JSON.stringify({ ...described, ICD: { ...described.ICD, library_path: `./${library}` } }));
}

/** Puts Debian's SwiftShader in the cache, or lavapipe where, as in Ubuntu, there is none. Gives its manifest. */
export async function fetchWithApt(failed: string[]): Promise<string> {
  const staging = await stagingFolder();
  const [folder, staged] = [join(staging, 'apt'), join(staging, 'driver')];
  try {
    const apt = await privateApt(folder);
    const chromium = await apt.version('chromium-common');
    const version = chromium ?? (await apt.version('mesa-vulkan-drivers'));
    if (!version) throw new Error(apt.complaint ?? 'its sources have neither chromium-common nor mesa-vulkan-drivers');
    if (chromium) await apt.get('download', 'chromium-common');
    else {
      // The second call adds the libraries that this machine lacks, such as LLVM.
      await apt.get('download', 'mesa-vulkan-drivers', 'libvulkan1');
      await apt.get('install', '--yes', '--download-only', '--no-install-recommends', 'mesa-vulkan-drivers');
    }
    const driver = chromium ? 'swiftshader' : 'lavapipe';
    await mkdir(staged, { mode: 0o700 });
    await collect(await unpackDownloads(folder), driver, staged);
    return await addToCache(staged, driver, version, failed);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

// Real AOSP source without Google's servers: Debian ships Android 6.0 (API 23) as a source package.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { announce, cached, findOnPath, run } from './shell.mjs';

const PACKAGE = 'android-framework-23';
/** Later suites dropped `services/`, and with it system_server. */
const SUITE = 'bullseye';
const ARCHIVE = `${PACKAGE}_6.0.1+r72.orig.tar.xz`;
const SHA256 = 'cca369890063830f5fa38ce7cc4ff3692582ef287f9fa4d18d3c13aac2d2f896';
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** The folder of the API 23 tree, fetched on first use. Throws when this machine cannot get it. */
export function aospTree() {
  return cached(PACKAGE, (folder) => {
    const mirror = debianMirror();
    announce(`Fetching AOSP source from Debian's ${PACKAGE} package (28 MB, once)`);
    const download = join(folder, 'download');
    downloadSourcePackage(mirror, download);
    const archive = join(download, ARCHIVE);
    if (createHash('sha256').update(readFileSync(archive)).digest('hex') !== SHA256) {
      throw new Error(`${ARCHIVE} does not have the expected checksum.`);
    }
    run('tar', ['--extract', '--no-same-owner', '--file', archive], { cwd: folder });
    rmSync(download, { recursive: true });
  });
}

function debianMirror() {
  if (!findOnPath('apt-get')) throw new Error('This machine has no apt-get to fetch a Debian package with.');
  const suites = /^(bullseye|bookworm|trixie|forky|sid|(old)*stable|testing|unstable)$/;
  const mirror = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI) $(RELEASE)'])
    .split('\n')
    .map((line) => line.split(' '))
    .filter(([, suite]) => suites.test(suite))
    .map(([uri]) => uri)
    // Vendors name their own repositories after Debian's suites too.
    .sort((a, b) => Number(b.endsWith('/debian/')) - Number(a.endsWith('/debian/')))[0];
  if (!mirror) throw new Error("This machine's apt sources name no Debian mirror.");
  return mirror;
}

/** Uses apt with a private list and cache, so it needs no root and leaves the system's set-up alone. */
function downloadSourcePackage(mirror, folder) {
  for (const part of ['parts', 'lists/partial', 'cache']) mkdirSync(join(folder, part), { recursive: true });
  writeFileSync(join(folder, 'sources.list'), `deb-src [signed-by=${KEYRING}] ${mirror} ${SUITE} main\n`);
  const options = [
    `Dir::Etc::SourceList=${join(folder, 'sources.list')}`,
    `Dir::Etc::SourceParts=${join(folder, 'parts')}`,
    `Dir::State::Lists=${join(folder, 'lists')}`,
    `Dir::Cache=${join(folder, 'cache')}`,
    'APT::Update::Error-Mode=any',
  ].flatMap((option) => ['-o', option]);
  run('apt-get', [...options, 'update'], { cwd: folder });
  run('apt-get', [...options, 'source', '--download-only', PACKAGE], { cwd: folder });
}

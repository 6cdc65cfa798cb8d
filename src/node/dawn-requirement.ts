/** What the package "webgpu" needs of a system, as read from its binaries. */
export function dawnRequirement(platform: string, arch: string): string {
  if (platform === 'darwin') return 'Dawn needs macOS 15 or later';
  if (!['linux', 'win32'].includes(platform) || !['x64', 'arm64'].includes(arch)) {
    return `Dawn is built for Linux, Windows and macOS, on x64 and arm64, and not for ${platform} on ${arch}`;
  }
  return platform === 'win32'
    ? `Dawn needs the Visual C++ runtime: run "winget install Microsoft.VCRedist.2015+.${arch}"`
    : 'Dawn needs glibc 2.34 and the libstdc++ of GCC 12, as in Debian 12 and Ubuntu 22.04; Alpine will not do';
}

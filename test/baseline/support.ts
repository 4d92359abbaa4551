export const RUNNER = 'using System;\n\nnamespace Corp.Host\n{\n    class Runner { object dice = new Random(); }\n}\n';
export const NEWCOMER = 'namespace Corp { class Random { } }\n';
export const MENDED = RUNNER.replace('new Random', 'new System.Random');

export function projectOf(frameworks: string, items = ''): string {
  const properties = `<PropertyGroup><TargetFrameworks>${frameworks}</TargetFrameworks></PropertyGroup>`;
  return `<Project Sdk="Microsoft.NET.Sdk">${properties}<ItemGroup>${items}</ItemGroup></Project>\n`;
}

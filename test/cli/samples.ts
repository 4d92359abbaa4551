export const PROJECT = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
  </PropertyGroup>
</Project>
`;

/** `fix` mends it with no hint. */
export const broken = (name: string): string => `using System;\n\nclass ${name} { IO.Stream output; }\n`;
export const mended = (name: string): string => `using System;\n\nclass ${name} { System.IO.Stream output; }\n`;

export const BROKEN = { 'App.csproj': PROJECT, 'A.cs': broken('A'), 'src/B.cs': broken('B') };
export const MENDED = { 'App.csproj': PROJECT, 'A.cs': mended('A'), 'src/B.cs': mended('B') };

/** Nothing tells which `Timer` is meant. */
export const tied = (name: string): string =>
  `using System.Threading;\nusing System.Timers;\n\nclass ${name} { Timer tick; }\n`;

export const TIED = { 'App.csproj': PROJECT, 'Clock.cs': tied('Clock') };

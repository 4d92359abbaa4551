/** What the evaluator must give. test/compiler/projects.test.ts holds the same samples against the real MSBuild. */

export const GIVEN = '<Name>Shop.Core.Tests</Name><List>a;b;c</List><Tfm>net8.0-windows10.0.19041</Tfm><Yes>on</Yes>';

export const EXPRESSIONS: Readonly<Record<string, string>> = {
  '$(name)|$(Missing)|$(MSBuildProjectName)': 'Shop.Core.Tests||App',
  "$(Name.Replace('.', '_').ToUpper())": 'SHOP_CORE_TESTS',
  '$(Name.Substring(5, 4))$(Name.Length)': 'Core15',
  "$(Name.Split('.')[1])": 'Core',
  '$(Name.EndsWith(`.tests`, StringComparison.OrdinalIgnoreCase))': 'True',
  "$(Name.Substring($([MSBuild]::Add($(Name.LastIndexOf('.')), 1))))": 'Tests',
  "$(Name.TrimEnd('st').TrimStart('Sh'))": 'op.Core.Te',
  "$(Missing.Contains(')'))": 'False',
  "$([MSBuild]::ValueOrDefault('$(Missing)', 'x'))": 'x',
  '$([MSBuild]::Divide(7, 2))': '3',
  "$([MSBuild]::VersionGreaterThan('v4.10', '4.9.1'))": 'True',
  "$([MSBuild]::GetTargetFrameworkIdentifier('net472'))": '.NETFramework',
  "$([MSBuild]::GetTargetFrameworkVersion('net472'))": '4.7.2',
  "$([MSBuild]::GetTargetFrameworkVersion('$(Tfm)', 1))": '8',
  "$([MSBuild]::GetTargetPlatformIdentifier('$(Tfm)'))": 'windows',
  "$([MSBuild]::GetTargetPlatformVersion('$(Tfm)'))": '10.0.19041',
  "$([MSBuild]::IsTargetFrameworkCompatible('net461', 'netstandard2.0'))": 'True',
  "$([MSBuild]::IsTargetFrameworkCompatible('net48', 'netstandard2.1'))": 'False',
  "$([MSBuild]::IsTargetFrameworkCompatible('net8.0', 'net8.0-windows'))": 'False',
  "$([MSBuild]::MakeRelative('/a/b/', '/a/c/d.cs'))": '../c/d.cs',
  "$([MSBuild]::NormalizeDirectory('/a', 'b/..', 'c'))": '/a/c/',
  "$([System.IO.Path]::Combine('a', '/b', 'c'))": '/b/c',
  "$([System.IO.Path]::GetFileNameWithoutExtension('a/b.c.cs'))": 'b.c',
  "$([System.IO.Path]::GetDirectoryName('/a/b/'))": '/a/b',
  "$([System.String]::IsNullOrEmpty('$(Missing)'))": 'True',
  "$([System.Version]::Parse('3.4.5').Minor)": '4',
  "$([System.Text.RegularExpressions.Regex]::IsMatch('$(Tfm)', '^net\\d'))": 'True',
  "$([System.Text.RegularExpressions.Regex]::Replace('$(Name)', '(\\w+)\\..*', '$1!'))": 'Shop!',
  "$([System.Text.RegularExpressions.Regex]::Match('$(Tfm)', '(\\d+)\\.(\\d+)').Groups[1].Value)": '8',
  "$([System.Text.RegularExpressions.Regex]::IsMatch('$(Name)', '\\AShop.*s\\z'))": 'True',
  "$([System.Text.RegularExpressions.Regex]::Replace('$(Name)', 'C.re', '[$0]'))": 'Shop.[Core].Tests',
  "$([System.Text.RegularExpressions.Regex]::Match('$(Name)', 'x*').Success)": 'True',
  "$([System.Text.RegularExpressions.Regex]::Match('$(Name)', '(x)?(S)').Groups[1].Value)": '',
  '100%25 $(unclosed': '100% $(unclosed',
};

export const CONDITIONS: Readonly<Record<string, boolean>> = {
  " '$(Name)' == 'shop.core.tests' ": true,
  "'$(Missing)' != ''": false,
  '$(Yes)': true,
  "'$(Yes)' == 'TRUE'": true,
  "!$(Name.Contains('Core'))": false,
  "'$(Name.StartsWith(`Shop`))' == 'true'": true,
  'true or false and false': true,
  '(true or false) AND false': false,
  "'1.0' == '1'": true,
  "'0x10' > 9": true,
  "'4.7.2' >= '4.7'": true,
  "'$(Missing)' != '' and $(Missing) > 1": false,
  "Exists('App.csproj') and !Exists('') and !exists('none')": true,
  "HasTrailingSlash('a\\')": true,
  '$(Missing) == $(Absent)': true,
};

/** Sets `P0`, `P1`… to the expressions, and `C0`, `C1`… to `yes` where the condition holds. */
export function samplesProject(): string {
  const expressions = Object.keys(EXPRESSIONS).map((text, index) => `<P${index}>${text}</P${index}>`);
  const conditions = Object.keys(CONDITIONS).map((text, index) => `<C${index} Condition="${text}">yes</C${index}>`);
  return `<Project><PropertyGroup>${[GIVEN, ...expressions, ...conditions].join('\n')}</PropertyGroup></Project>`;
}

export const SAMPLE_VALUES: Readonly<Record<string, string>> = Object.fromEntries([
  ...Object.values(EXPRESSIONS).map((value, index) => [`P${index}`, value]),
  ...Object.values(CONDITIONS).map((holds, index) => [`C${index}`, holds ? 'yes' : '']),
]);

/** A repository in which the order of evaluation, or a default of the SDK, decides each file, symbol and using. */
export const TRICKY = {
  'Directory.Build.props': `<Project>
    <PropertyGroup><ImplicitUsings>enable</ImplicitUsings><DefineConstants>EARLY</DefineConstants></PropertyGroup>
    <Import Project="build\\*.props" />
    <ItemGroup><Using Include="Late" Condition="'$(SetLater)' == 'yes'" /><Compile Remove="Kept.cs" /></ItemGroup>
  </Project>`,
  'Directory.Build.targets': `<Project>
    <PropertyGroup Condition="'$(TargetFrameworkIdentifier)' == '.NETFramework'"><DefineConstants>$(DefineConstants);OLD</DefineConstants></PropertyGroup>
    <ItemGroup><Using Remove="System.Threading*" /></ItemGroup>
  </Project>`,
  'build/Shared.props':
    '<Project><ItemGroup><Shared Include="$(MSBuildThisFileDirectory)*.cs" Exclude="$(MSBuildThisFileDirectory)No*.cs" /></ItemGroup></Project>',
  'build/Version.cs': '',
  'build/NotThis.cs': '',
  'Lib (1)/Lib.csproj': `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup>
      <TargetFrameworks>net472;netstandard2.0;netcoreapp3.1;net8.0-windows10.0.19041.0</TargetFrameworks>
      <SetLater>yes</SetLater><OutputPath>out</OutputPath><EnableWindowsTargeting>true</EnableWindowsTargeting>
    </PropertyGroup>
    <Choose>
      <When Condition="$(TargetFramework.StartsWith('net4'))"><ItemGroup><Compile Remove="**\\*.Core.cs" /></ItemGroup></When>
      <Otherwise><PropertyGroup><DefineConstants>CORE</DefineConstants></PropertyGroup></Otherwise>
    </Choose>
    <ItemGroup><Compile Include="@(Shared)" /><Using Include="System.Math" /><Using Update="System.Math" Static="true" /></ItemGroup>
  </Project>`,
  ...Object.fromEntries(
    ['Kept.cs', 'a/B.Core.cs', '.hidden/C.cs', 'bin/D.cs', 'a/bin/E.cs', 'out/F.cs', 'G.csx'].map((at) => [
      `Lib (1)/${at}`,
      '',
    ]),
  ),
  'Web/Web.csproj':
    '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputPath>..\\</OutputPath></PropertyGroup></Project>',
  ...Object.fromEntries(['Program.cs', 'wwwroot/A.cs', 'node_modules/x/B.cs'].map((at) => [`Web/${at}`, ''])),
  'Worker/Worker.csproj':
    '<Project><Sdk Name="Microsoft.NET.Sdk.Worker" /><PropertyGroup><TargetFramework>net10.0</TargetFramework><Configuration>My-Release</Configuration></PropertyGroup></Project>',
  'Desk/Desk.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
    <TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF><UseWindowsForms>true</UseWindowsForms>
    <EnableWindowsTargeting>true</EnableWindowsTargeting><DisableDiagnosticTracing>true</DisableDiagnosticTracing>
  </PropertyGroup></Project>`,
};

const project = (items: string, properties = '', rest = ''): string =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup>${rest}</Project>`;
const uses = (name: string, more = ''): string => `<ProjectReference Include="../${name}/${name}.csproj" ${more} />`;
const needs = (id: string, more = ''): string => `<PackageReference Include="${id}" Version="1.0.0" ${more} />`;
const packed = (file: string, folder: string): string =>
  `<None Include="${file}" Pack="true" PackagePath="${folder}" />`;
const solution = (...names: string[]): string =>
  `<Solution>${names.map((name) => `<Project Path="${name}/${name}.csproj" />`).join('')}</Solution>`;
const DEFAULTS = '<TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit>';

/** Packages, and a solution in which their files and its projects flow or stop in each way. */
export const FLOWS = {
  'nuget.config': `<configuration><config><add key="globalPackagesFolder" value="cache" /></config>
    <packageSources><clear /><add key="feed" value="feed" /></packageSources></configuration>`,
  'vendor/Directory.Build.props': `<Project><PropertyGroup>${DEFAULTS}</PropertyGroup></Project>`,
  'vendor/Vendor.slnx': solution('Inner', 'Outer', 'Bits', 'Tool', 'Old'),
  'vendor/Inner/Inner.csproj': project(packed('Inner.targets', 'buildTransitive/')),
  'vendor/Inner/Inner.targets':
    '<Project><PropertyGroup><DefineConstants>$(DefineConstants);INNER</DefineConstants></PropertyGroup></Project>',
  'vendor/Outer/Outer.csproj': project(uses('Inner') + packed('Outer.props', 'build/')),
  'vendor/Outer/Outer.props': '<Project><ItemGroup><Using Include="System.Text" /></ItemGroup></Project>',
  'vendor/Bits/Bits.csproj': project(
    '<Content Include="Bit.cs" Pack="true" PackagePath="contentFiles/cs/any/" BuildAction="Compile" />',
  ),
  'vendor/Bits/Bit.cs': 'class Bit { }',
  'vendor/Tool/Tool.csproj': project(''),
  'vendor/Old/Old.csproj': project(''),
  'repo/Directory.Build.props': `<Project><PropertyGroup>${DEFAULTS}<UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup></Project>`,
  'repo/All.slnx': solution('Base', 'Hidden', 'Core', 'App', 'Alone', 'Cut'),
  'repo/Base/Base.csproj': project('<FrameworkReference Include="Microsoft.AspNetCore.App" />'),
  'repo/Hidden/Hidden.csproj': project(needs('Old')),
  'repo/Core/Core.csproj': project(
    uses('Base', 'Aliases="B"') +
      uses('Hidden', 'PrivateAssets="all"') +
      needs('Outer', 'Aliases="O"') +
      needs('Bits') +
      needs('Tool', 'PrivateAssets="all"'),
    '',
    `<Target Name="Alias" BeforeTargets="FindReferenceAssembliesForReferences"><ItemGroup>
      <ReferencePath Condition="'%(FileName)' == 'Old'"><Aliases>old</Aliases></ReferencePath>
    </ItemGroup></Target>`,
  ),
  'repo/App/App.csproj': project(uses('Core')),
  'repo/Alone/Alone.csproj': project(
    uses('Core'),
    '<DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>',
  ),
  'repo/Cut/Cut.csproj': project(uses('Core', 'ExcludeAssets="compile"')),
};

const HOOKS = [
  'CustomBeforeDirectoryBuildProps',
  'CustomAfterDirectoryBuildProps',
  'CustomBeforeMicrosoftCommonProps',
  'CustomAfterMicrosoftCommonProps',
  'BeforeMicrosoftNETSdkTargets',
  'CustomBeforeMicrosoftCSharpTargets',
  'CustomBeforeMicrosoftCommonTargets',
  'CustomAfterMicrosoftCommonTargets',
  'CustomBeforeDirectoryBuildTargets',
  'CustomAfterDirectoryBuildTargets',
  'CustomAfterMicrosoftCSharpTargets',
];

const step = (name: string): string =>
  `<Project><PropertyGroup><Steps>$(Steps) ${name}:$(TargetFrameworkVersion):$(LangVersion):$(TargetName)</Steps></PropertyGroup></Project>`;

/** Each file that MSBuild imports unasked adds its name to `Steps`, with what the SDK has set by then. */
export const EXTENDED = {
  'Directory.Build.rsp': [
    '# -p:Skipped=yes',
    '-nologo /Property:"Spaced=a b";Listed=c',
    ...HOOKS.map((name) => `-p:${name}=%MSBuildThisFileDirectory%hooks/${name}.xml`),
  ].join('\r\n'),
  ...Object.fromEntries(HOOKS.map((name) => [`hooks/${name}.xml`, step(name)])),
  'Directory.Build.props': step('props'),
  'Directory.Build.targets': step('targets'),
  'obj/App.csproj.tool.props': step('tool.props'),
  'obj/App.csproj.tool.targets': step('tool.targets'),
  'App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup>
      <TargetFramework>net9.0</TargetFramework><AssemblyName>Shop</AssemblyName><OutputType>Exe</OutputType>
      <RuntimeIdentifier>win-x64</RuntimeIdentifier><Platform>x64</Platform><VersionSuffix>rc</VersionSuffix>
    </PropertyGroup>
    <ItemDefinitionGroup><Part><Size>1</Size><Kind>plain%(Size)</Kind></Part></ItemDefinitionGroup>
    <ItemGroup>
      <Other Include="b.x" Size="7" />
      <Part Include="a.x" Size="%(Size)2" />
      <Part Include="@(Other)" Copy="%(Size)|%(Part.Kind)|%(Other.Size)" />
      <Part Include="hooks/**/Before*.xml" Copy="%(RelativeDir)%(RecursiveDir)" />
      <Part Update="@(Other)"><Copy>%(Copy)|%(Other.Size)</Copy></Part>
      <Part Update="@(Part)">
        <Kind Condition="'%(Size)' == '12'">big</Kind>
        <Copy Condition="'%(Part.Kind)' == 'big' and $([System.String]::Copy('%(Filename)').StartsWith('a'))">@(Other->'%(Size)')</Copy>
        <Size>late</Size>
      </Part>
      <Shown Include="@(Part->'%(Kind) %(Size) %(Copy)')" />
    </ItemGroup>
  </Project>`,
};

export const EXTENDED_ITEMS = ['big late 7', 'plain1 late 7|plain1||7', 'plain1 late hooks/'];

/** With `/` for either slash. */
export const EXTENDED_VALUES = {
  Steps: [
    'CustomBeforeDirectoryBuildProps::: props::: CustomAfterDirectoryBuildProps::: tool.props:::',
    'CustomBeforeMicrosoftCommonProps::: CustomAfterMicrosoftCommonProps::: BeforeMicrosoftNETSdkTargets:::',
    'CustomBeforeMicrosoftCSharpTargets:v9.0:: CustomBeforeMicrosoftCommonTargets:v9.0:13.0:',
    'CustomAfterMicrosoftCommonTargets:v9.0:13.0:Shop tool.targets:v9.0:13.0:Shop',
    'CustomBeforeDirectoryBuildTargets:v9.0:13.0:Shop targets:v9.0:13.0:Shop',
    'CustomAfterDirectoryBuildTargets:v9.0:13.0:Shop CustomAfterMicrosoftCSharpTargets:v9.0:13.0:Shop',
  ].join(' '),
  Skipped: '',
  Spaced: 'a b',
  Listed: 'c',
  OutputPath: 'bin/x64/Debug/net9.0/win-x64/',
  OutDir: 'bin/x64/Debug/net9.0/win-x64/',
  IntermediateOutputPath: 'obj/x64/Debug/net9.0/win-x64/',
  TargetFileName: 'Shop.dll',
  PackageVersion: '1.0.0-rc',
  Company: 'Shop',
  SignAssembly: 'false',
};

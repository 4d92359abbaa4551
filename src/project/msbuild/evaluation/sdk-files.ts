/**
 * What MSBuild and the .NET SDK do around a project, as far as it bears on names, in their own language and order.
 * Names that start with `_` are ours.
 */

const defaults = (values: Record<string, string>): string =>
  Object.entries(values)
    .map(([name, value]) => `<${name} Condition="'$(${name})' == ''">${value}</${name}>`)
    .join('');

/** A file that a property names. MSBuild passes over one that is not there. */
const optional = (name: string): string => `<Import Project="$(${name})" Condition="Exists('$(${name})')" />`;

const endWithSlash = (name: string): string => `<${name}>$([MSBuild]::EnsureTrailingSlash('$(${name})'))</${name}>`;

/** What tools leave in `obj/`. NuGet's own two files are passed over: the packages that we found stand in for them. */
const projectExtensions = (kind: string): string => `
  <ImportGroup Condition="'$(ImportProjectExtension${kind})' != 'false'">
    <Import Project="$(_Package${kind})" />
    <Import Project="$(MSBuildProjectExtensionsPath)$(MSBuildProjectFile).*.${kind}" Except=".nuget.g.${kind}" />
  </ImportGroup>`;

const directoryFile = (kind: string): string => `
  <PropertyGroup>
    ${defaults({
      [`DirectoryBuild${kind}Path`]: `$([MSBuild]::GetPathOfFileAbove('Directory.Build.${kind}', '$(MSBuildProjectDirectory)'))`,
    })}
  </PropertyGroup>
  <Import Project="$(CustomBeforeDirectoryBuild${kind})" />
  <Import Project="$(DirectoryBuild${kind}Path)"
          Condition="'$(ImportDirectoryBuild${kind})' != 'false' and Exists('$(DirectoryBuild${kind}Path)')" />
  <Import Project="$(CustomAfterDirectoryBuild${kind})" />`;

/** An output folder that holds the project itself does not take its sources away. */
const excludeOutput = (name: string): string => `
  <DefaultItemExcludes Condition="'$(${name})' != '' and !$(MSBuildProjectFullPath.StartsWith($([MSBuild]::NormalizeDirectory($(${name})))))">
    $(DefaultItemExcludes);$(${name})/**
  </DefaultItemExcludes>`;

export const COMMON_PROPS = `<Project>
  ${directoryFile('props')}
  <PropertyGroup Condition="'$(UsingMicrosoftNETSdk)' == 'true' and ('$(UseArtifactsOutput)' == 'true' or '$(ArtifactsPath)' != '')">
    ${defaults({
      UseArtifactsOutput: 'true',
      ArtifactsPath: `$([System.IO.Path]::GetDirectoryName('$(DirectoryBuildPropsPath)'))/artifacts`,
      ArtifactsProjectName: '$(MSBuildProjectName)',
    })}
  </PropertyGroup>
  <PropertyGroup Condition="'$(UseArtifactsOutput)' == 'true' and '$(UseArtifactsIntermediateOutput)' != 'false'">
    ${defaults({ BaseIntermediateOutputPath: '$(ArtifactsPath)/obj/$(ArtifactsProjectName)/' })}
  </PropertyGroup>
  <PropertyGroup>
    ${defaults({ BaseIntermediateOutputPath: 'obj/', MSBuildProjectExtensionsPath: '$(BaseIntermediateOutputPath)' })}
    ${endWithSlash('BaseIntermediateOutputPath')}
    <MSBuildProjectExtensionsPath>$([MSBuild]::NormalizeDirectory('$(MSBuildProjectExtensionsPath)'))</MSBuildProjectExtensionsPath>
  </PropertyGroup>
  ${projectExtensions('props')}
  ${optional('CustomBeforeMicrosoftCommonProps')}
  <PropertyGroup><MicrosoftCommonPropsHasBeenImported>true</MicrosoftCommonPropsHasBeenImported></PropertyGroup>
  ${optional('CustomAfterMicrosoftCommonProps')}
  <Uncomputed Stage="commonProps" />
  <PropertyGroup>
    ${defaults({
      DirectoryPackagesPropsPath: `$([MSBuild]::GetPathOfFileAbove('Directory.Packages.props', '$(MSBuildProjectDirectory)'))`,
    })}
  </PropertyGroup>
  <Import Project="$(DirectoryPackagesPropsPath)"
          Condition="'$(ImportDirectoryPackagesProps)' != 'false' and Exists('$(DirectoryPackagesPropsPath)')" />
</Project>`;

const versionIs = (test: string, version: string): string =>
  `$([MSBuild]::Version${test}('$(TargetFrameworkVersion)', '${version}'))`;

export const CSHARP_TARGETS = `<Project>
  ${optional('CustomBeforeMicrosoftCSharpTargets')}
  <PropertyGroup>
    <Language>C#</Language>
    <DefaultLanguageSourceExtension>.cs</DefaultLanguageSourceExtension>
    <MaxSupportedLangVersion>7.3</MaxSupportedLangVersion>
    <MaxSupportedLangVersion Condition="'$(TargetFrameworkIdentifier)' == '.NETStandard' and ${versionIs('GreaterThanOrEquals', '2.1')}">8.0</MaxSupportedLangVersion>
  </PropertyGroup>
  <PropertyGroup Condition="'$(TargetFrameworkIdentifier)' == '.NETCoreApp' and ${versionIs('GreaterThanOrEquals', '3.0')}">
    <MaxSupportedLangVersion>$([MSBuild]::Add($(TargetFrameworkVersion.TrimStart('vV').Split('.')[0]), 4)).0</MaxSupportedLangVersion>
    <MaxSupportedLangVersion Condition="$(MaxSupportedLangVersion) &lt; 8">8.0</MaxSupportedLangVersion>
    <MaxSupportedLangVersion Condition="$(MaxSupportedLangVersion) > 14">14.0</MaxSupportedLangVersion>
  </PropertyGroup>
  <PropertyGroup>
    ${defaults({ LangVersion: '$(MaxSupportedLangVersion)', AppDesignerFolder: 'Properties', EmitCompilerGeneratedFiles: 'false' })}
  </PropertyGroup>
  <Import Project="$(MSBuildToolsPath)/Microsoft.Common.targets" />
  ${optional('CustomAfterMicrosoftCSharpTargets')}
  <ItemGroup>
    <ProjectReference Include="$(_ProjectsThatMSBuildAdds)" ReferenceOutputAssembly="true" IsAspireProjectResource="false" />
  </ItemGroup>
</Project>`;

const OUTPUT_FOLDERS = `
  ${defaults({ BaseOutputPath: 'bin/' })}
  ${endWithSlash('BaseOutputPath')}
  ${endWithSlash('BaseIntermediateOutputPath')}
  <_PlatformFolder Condition="'$(PlatformName)' != 'AnyCPU' and '$(AppendPlatformToOutputPath)' != 'false'">$(PlatformName)/</_PlatformFolder>
  ${defaults({
    OutputPath: '$(BaseOutputPath)$(_PlatformFolder)$(Configuration)',
    IntermediateOutputPath: '$(BaseIntermediateOutputPath)$(_PlatformFolder)$(Configuration)',
  })}
  ${endWithSlash('OutputPath')}
  ${endWithSlash('IntermediateOutputPath')}`;

export const COMMON_TARGETS = `<Project TreatAsLocalProperty="OutDir">
  <Import Project="$(MSBuildToolsPath)/Microsoft.Common.props" />
  <Import Project="$(MSBuildProjectFullPath).user" Condition="Exists('$(MSBuildProjectFullPath).user')" />
  ${optional('CustomBeforeMicrosoftCommonTargets')}
  <PropertyGroup>
    ${defaults({
      TargetRuntime: 'Managed',
      TargetFrameworkIdentifier: '.NETFramework',
      TargetFrameworkVersion: 'v4.0',
      TargetFrameworkMoniker: '$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)',
      Platform: 'AnyCPU',
      PlatformName: '$(Platform)',
      Configuration: 'Debug',
      ConfigurationName: '$(Configuration)',
      OutputType: 'exe',
    })}
    ${OUTPUT_FOLDERS}
    <TargetExt Condition="'$(TargetExt)' == '' and $(OutputType.ToLower().EndsWith('exe'))">.exe</TargetExt>
    <TargetExt Condition="'$(TargetExt)' == '' and '$(OutputType)' == 'library'">.dll</TargetExt>
    ${defaults({ OutDir: '$(OutputPath)' })}
    ${endWithSlash('OutDir')}
    <TargetDir>$([MSBuild]::NormalizeDirectory('$(OutDir)'))</TargetDir>
    ${defaults({
      ProjectName: '$(MSBuildProjectName)',
      ProjectFileName: '$(MSBuildProjectFile)',
      ProjectExt: '$(MSBuildProjectExtension)',
      ProjectDir: '$(MSBuildProjectDirectory)/',
      ProjectPath: '$(ProjectDir)$(ProjectFileName)',
      AssemblyName: '$(MSBuildProjectName)',
      TargetName: '$(AssemblyName)',
      TargetFileName: '$(TargetName)$(TargetExt)',
      TargetPath: '$(TargetDir)$(TargetFileName)',
    })}
  </PropertyGroup>
  <Uncomputed Stage="commonTargets" />
  ${optional('CustomAfterMicrosoftCommonTargets')}
  <ItemGroup Condition="'$(ManagePackageVersionsCentrally)' == 'true'">
    <PackageReference Include="@(GlobalPackageReference)" PrivateAssets="all"
                      IncludeAssets="runtime;build;native;contentFiles;analyzers" />
  </ItemGroup>
  ${projectExtensions('targets')}
  ${directoryFile('targets')}
</Project>`;

const EXTENSIONS =
  'Microsoft.Extensions.Configuration;Microsoft.Extensions.DependencyInjection;Microsoft.Extensions.Logging';
const EXCLUDES = 'Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)"';

const THIS_RUNTIME = `${{ win32: 'win', darwin: 'osx' }[process.platform as string] ?? process.platform}-${process.arch}`;

export const SDK_PROPS = `<Project>
  <PropertyGroup><UsingMicrosoftNETSdk>true</UsingMicrosoftNETSdk></PropertyGroup>
  <Import Project="$(MSBuildToolsPath)/Microsoft.Common.props" />
  <PropertyGroup>
    <OutputType Condition="'$(UsingMicrosoftNETSdkWeb)$(UsingMicrosoftNETSdkWorker)' != ''">Exe</OutputType>
    ${defaults({
      Configuration: 'Debug',
      Platform: 'AnyCPU',
      OutputType: 'Library',
      AssemblyName: '$(MSBuildProjectName)',
      RootNamespace: `$(MSBuildProjectName.Replace(' ', '_'))`,
      NETCoreSdkVersion: '10.0.100',
      BundledNETCoreAppTargetFrameworkVersion: '10.0',
      NETCoreAppMaximumVersion: '10.0',
      NETCoreSdkPortableRuntimeIdentifier: THIS_RUNTIME,
      Configurations: 'Debug;Release',
      Platforms: 'AnyCPU',
      Deterministic: 'true',
      AllowUnsafeBlocks: 'false',
      CheckForOverflowUnderflow: 'false',
      GeneratePackageOnBuild: 'false',
      SignAssembly: 'false',
      TreatWarningsAsErrors: 'false',
    })}
    <Optimize Condition="'$(Optimize)' == '' and '$(Configuration)' == 'Debug'">false</Optimize>
    <Optimize Condition="'$(Optimize)' == '' and '$(Configuration)' == 'Release'">true</Optimize>
    <DefineConstants Condition="'$(DefineConstants)' != ''">$(DefineConstants);</DefineConstants>
    <DefineConstants>$(DefineConstants)TRACE</DefineConstants>
  </PropertyGroup>
  <Uncomputed Stage="sdkProps" />
  <ItemGroup Condition="'$(EnableDefaultItems)' == 'true'">
    <Compile Include="**/*.cs" ${EXCLUDES} Condition="'$(EnableDefaultCompileItems)' == 'true'" />
    <EmbeddedResource Include="**/*.resx" ${EXCLUDES} Condition="'$(EnableDefaultEmbeddedResourceItems)' == 'true'" />
    <None Include="**/*" Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder);**/*.cs;**/*.resx;**/*.*proj;**/*.user;**/*.sln;**/*.slnx"
          Condition="'$(EnableDefaultNoneItems)' == 'true'" />
    <Content Include="**/*.razor;**/*.cshtml" ${EXCLUDES}
             Condition="'$(UsingMicrosoftNETSdkRazor)' == 'true' and '$(EnableDefaultContentItems)' != 'false'" />
    <ApplicationDefinition Include="App.xaml"
          Condition="'$(UseWPF)' == 'true' and '$(EnableDefaultApplicationDefinition)' != 'false' and Exists('$(MSBuildProjectDirectory)/App.xaml')" />
    <Page Include="**/*.xaml" ${EXCLUDES}
          Condition="('$(UseWPF)' == 'true' or '$(UseWinUI)' == 'true' or '$(UseUwp)' == 'true') and '$(EnableDefaultPageItems)' != 'false'" />
    <_AvaloniaXaml Include="**/*.axaml" ${EXCLUDES} />
    <MauiXaml Include="**/*.xaml" ${EXCLUDES} Condition="'$(UseMaui)' == 'true'" />
  </ItemGroup>
  <ItemGroup>
    <_SdkUsing Include="System;System.Collections.Generic;System.IO;System.Linq" />
    <_SdkUsing Include="System.Net.Http" Condition="'$(TargetFrameworkIdentifier)' != '.NETFramework'" />
    <_SdkUsing Include="System.Threading;System.Threading.Tasks" />
    <_SdkUsing Remove="System.IO;System.Net.Http" Condition="'$(UseWPF)' == 'true'" />
    <_SdkUsing Include="System.Drawing;System.Windows.Forms" Condition="'$(UseWindowsForms)' == 'true'" />
    <_SdkUsing Include="${EXTENSIONS}" Condition="'$(UsingMicrosoftNETSdkBlazorWebAssembly)' == 'true'" />
    <_SdkUsing Include="${EXTENSIONS};Microsoft.Extensions.Hosting"
               Condition="'$(UsingMicrosoftNETSdkWeb)$(UsingMicrosoftNETSdkWorker)' != ''" />
    <_SdkUsing Include="System.Net.Http.Json;Microsoft.AspNetCore.Builder;Microsoft.AspNetCore.Hosting;
                        Microsoft.AspNetCore.Http;Microsoft.AspNetCore.Routing"
               Condition="'$(UsingMicrosoftNETSdkWeb)' == 'true'" />
    <Using Include="@(_SdkUsing)" Condition="'$(ImplicitUsings)' == 'true' or '$(ImplicitUsings)' == 'enable'" />
  </ItemGroup>
  <!-- These come from a package that Aspire's SDK adds, and hold before a restore has brought it. -->
  <ItemGroup Condition="'$(IsAspireHost)' == 'true' and '$(SkipAddAspireDefaultReferences)' != 'true'">
    <Using Include="Aspire.Hosting;Aspire.Hosting.ApplicationModel"
           Condition="'$(ImplicitUsings)' == 'true' or '$(ImplicitUsings)' == 'enable'" />
  </ItemGroup>
  <ItemGroup Condition="'$(TargetFrameworkIdentifier)' == '.NETCoreApp'">
    <FrameworkReference Include="Microsoft.AspNetCore.App"
                        Condition="'$(UsingMicrosoftNETSdkWeb)' == 'true' and '$(_TargetFrameworkVersionWithoutV)' >= '3.0'" />
    <FrameworkReference Include="Microsoft.WindowsDesktop.App.WPF" Condition="'$(UseWPF)' == 'true'" />
    <FrameworkReference Include="Microsoft.WindowsDesktop.App.WindowsForms" Condition="'$(UseWindowsForms)' == 'true'" />
  </ItemGroup>
  <ItemGroup Condition="'$(TargetFrameworkIdentifier)' == '.NETFramework' and '$(DisableImplicitFrameworkReferences)' != 'true'">
    <_SdkReference Include="System;System.Data;System.Drawing;System.Xml;System.Core;System.Runtime.Serialization;
                            System.Xml.Linq;System.Numerics;System.IO.Compression.FileSystem" />
    <_SdkReference Include="PresentationCore;PresentationFramework;WindowsBase;System.Xaml;UIAutomationClient;
                            UIAutomationProvider;UIAutomationTypes;System.Windows.Controls.Ribbon"
                   Condition="'$(UseWPF)' == 'true'" />
    <_SdkReference Include="System.Windows.Forms" Condition="'$(UseWindowsForms)' == 'true'" />
    <Reference Include="@(_SdkReference)" />
  </ItemGroup>
</Project>`;

export const SDK_TARGETS = `<Project>
  <Import Project="$(BeforeMicrosoftNETSdkTargets)" />
  <PropertyGroup>
    <IsCrossTargetingBuild Condition="'$(TargetFrameworks)' != '' and '$(TargetFramework)' == ''">true</IsCrossTargetingBuild>
    ${defaults({ VersionPrefix: '1.0.0' })}
    <Version Condition="'$(Version)' == '' and '$(VersionSuffix)' != ''">$(VersionPrefix)-$(VersionSuffix)</Version>
    ${defaults({
      Version: '$(VersionPrefix)',
      Authors: '$(AssemblyName)',
      Company: '$(Authors)',
      AssemblyTitle: '$(AssemblyName)',
      Product: '$(AssemblyName)',
      PlatformName: '$(Platform)',
      AppendTargetFrameworkToOutputPath: 'true',
    })}
  </PropertyGroup>
  <PropertyGroup Condition="'$(TargetFramework)' != ''">
    ${defaults({
      TargetFrameworkIdentifier: `$([MSBuild]::GetTargetFrameworkIdentifier('$(TargetFramework)'))`,
      TargetFrameworkVersion: `v$([MSBuild]::GetTargetFrameworkVersion('$(TargetFramework)', 2))`,
      TargetPlatformIdentifier: `$([MSBuild]::GetTargetPlatformIdentifier('$(TargetFramework)'))`,
      TargetFrameworkMoniker: '$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)',
    })}
    <_PlatformVersion>$([MSBuild]::GetTargetPlatformVersion('$(TargetFramework)', 2))</_PlatformVersion>
    <_PlatformVersion Condition="'$(_PlatformVersion)' == '0.0' and '$(TargetPlatformIdentifier)' == 'windows'">7.0</_PlatformVersion>
    <TargetPlatformVersion Condition="'$(TargetPlatformVersion)' == '' and '$(_PlatformVersion)' != '0.0'">$(_PlatformVersion)</TargetPlatformVersion>
  </PropertyGroup>
  <Uncomputed Stage="platform" Condition="'$(TargetPlatformIdentifier)' != '' or '$(TargetFrameworkIdentifier)' != '.NETCoreApp'" />
  <PropertyGroup>
    <_TargetFrameworkVersionWithoutV>$(TargetFrameworkVersion.TrimStart('vV'))</_TargetFrameworkVersionWithoutV>
    ${excludeOutput('OutputPath')}
    ${excludeOutput('IntermediateOutputPath')}
  </PropertyGroup>
  <PropertyGroup Condition="'$(UseArtifactsOutput)' == 'true'">
    <DefaultItemExcludes>$(DefaultItemExcludes);$(ArtifactsPath)/**;bin/**;obj/**</DefaultItemExcludes>
    <_Pivots>$(Configuration.ToLowerInvariant())</_Pivots>
    <_Pivots Condition="'$(TargetFrameworks)' != ''">$(_Pivots)_$(TargetFramework.ToLowerInvariant())</_Pivots>
    <_Pivots Condition="'$(RuntimeIdentifier)' != ''">$(_Pivots)_$(RuntimeIdentifier.ToLowerInvariant())</_Pivots>
    ${defaults({
      ArtifactsPivots: '$(_Pivots)',
      ArtifactsBinOutputName: 'bin',
      BaseOutputPath: '$(ArtifactsPath)/$(ArtifactsBinOutputName)/$(ArtifactsProjectName)/',
      OutputPath: '$(BaseOutputPath)$(ArtifactsPivots)/',
      IntermediateOutputPath: '$(BaseIntermediateOutputPath)$(ArtifactsPivots)/',
    })}
  </PropertyGroup>
  <PropertyGroup Condition="'$(OutputType)' == 'Exe' or '$(OutputType)' == 'WinExe'">
    <TargetExt Condition="'$(TargetExt)' == '' and '$(TargetFrameworkIdentifier)' != '.NETFramework'">.dll</TargetExt>
    <UseCurrentRuntimeIdentifier Condition="'$(UseCurrentRuntimeIdentifier)$(RuntimeIdentifier)' == '' and '$(SelfContained)' == 'true' and '$(IsRidAgnostic)' != 'true'">true</UseCurrentRuntimeIdentifier>
    ${defaults({ HasRuntimeOutput: 'true' })}
  </PropertyGroup>
  <PropertyGroup>
    <RuntimeIdentifier Condition="'$(UseCurrentRuntimeIdentifier)' == 'true'">$(NETCoreSdkPortableRuntimeIdentifier)</RuntimeIdentifier>
    <AppendRuntimeIdentifierToOutputPath Condition="'$(UsingMicrosoftNETSdkBlazorWebAssembly)' == 'true'">false</AppendRuntimeIdentifierToOutputPath>
    <GenerateDocumentationFile Condition="'$(GenerateDocumentationFile)' == '' and '$(DocumentationFile)' != ''">true</GenerateDocumentationFile>
    ${defaults({ AppendRuntimeIdentifierToOutputPath: 'true', GenerateDocumentationFile: 'false' })}
  </PropertyGroup>
  <PropertyGroup Condition="'$(UseArtifactsOutput)' != 'true'">
    ${OUTPUT_FOLDERS}
    <_Below Condition="'$(AppendTargetFrameworkToOutputPath)' == 'true' and '$(TargetFramework)' != ''">$(TargetFramework.ToLowerInvariant())/</_Below>
    <_Below Condition="'$(AppendRuntimeIdentifierToOutputPath)' == 'true' and '$(RuntimeIdentifier)' != ''">$(_Below)$(RuntimeIdentifier)/</_Below>
    <OutputPath>$(OutputPath)$(_Below)</OutputPath>
    <IntermediateOutputPath>$(IntermediateOutputPath)$(_Below)</IntermediateOutputPath>
  </PropertyGroup>
  <Uncomputed Stage="sdkBeforeCommon" />
  ${optional('LanguageTargets')}
  <Import Project="$(MSBuildToolsPath)/Microsoft.CSharp.targets" />
  <Uncomputed Stage="sdkTargets" />
  <PropertyGroup>
    ${defaults({
      EnableDefaultItems: 'true',
      EnableDefaultCompileItems: 'true',
      EnableDefaultEmbeddedResourceItems: 'true',
      EnableDefaultNoneItems: 'true',
      GenerateAssemblyInfo: 'true',
      IsPackable: 'true',
      PackageId: '$(AssemblyName)',
      PackageVersion: '$(Version)',
    })}
    ${excludeOutput('BaseOutputPath')}
    ${excludeOutput('BaseIntermediateOutputPath')}
    <DefaultExcludesInProjectFolder>$(DefaultExcludesInProjectFolder);$(DefaultItemExcludesInProjectFolder);**/.*/**</DefaultExcludesInProjectFolder>
    <DefaultItemExcludes Condition="'$(UsingMicrosoftNETSdkRazor)' == 'true'">$(DefaultItemExcludes);**/node_modules/**;**/jspm_packages/**;**/bower_components/**</DefaultItemExcludes>
  </PropertyGroup>
  <ItemGroup Condition="'$(UsingMicrosoftNETSdkWeb)' == 'true'"><Compile Remove="wwwroot/**" /></ItemGroup>
  <ItemGroup Condition="'$(UsingMicrosoftNETSdkRazor)' == 'true' and Exists('$(IntermediateOutputPath)ValidatableTypeAttribute.cs')">
    <Compile Include="$(IntermediateOutputPath)ValidatableTypeAttribute.cs;$(IntermediateOutputPath)EmbeddedAttribute.cs" />
    <Using Include="Microsoft.Extensions.Validation.Embedded" Condition="'$(IncludeEmbeddedValidationGlobalUsing)' != 'false'" />
  </ItemGroup>
  <ItemGroup Condition="'$(SingleProject)' == 'true'">
    <_OtherPlatform Include="Platforms/**" Exclude="Platforms/$(TargetPlatformIdentifier)/**"
                    Condition="'$(TargetPlatformIdentifier)' != ''" />
    <_OtherPlatform Include="Platforms/**" Condition="'$(TargetPlatformIdentifier)' == ''" />
    <Compile Remove="@(_OtherPlatform)" />
    <MauiXaml Remove="@(_OtherPlatform)" />
  </ItemGroup>
  <!-- An Aspire host starts the projects that it references. That holds whether or not its SDK is on this machine. -->
  <ItemGroup Condition="'$(IsAspireHost)' == 'true' and ('$(TreatProjectReferencesAsResources)' == '' or '$(TreatProjectReferencesAsResources)' == 'true')">
    <ProjectReference Update="@(ProjectReference)">
      <IsAspireProjectResource Condition="'%(IsAspireProjectResource)' != 'false'">true</IsAspireProjectResource>
      <ReferenceOutputAssembly Condition="'%(ReferenceOutputAssembly)' == '' and '%(IsAspireProjectResource)' == 'true'">false</ReferenceOutputAssembly>
    </ProjectReference>
  </ItemGroup>
  <PropertyGroup Condition="'$(DisableImplicitConfigurationDefines)' != 'true'">
    <DefineConstants>$(DefineConstants);$(Configuration.ToUpperInvariant().Replace('-', '_').Replace('.', '_').Replace(' ', '_'))</DefineConstants>
  </PropertyGroup>
</Project>`;

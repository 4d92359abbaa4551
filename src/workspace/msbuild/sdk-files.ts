/**
 * What MSBuild and the .NET SDK do around a project, as far as it bears on names, in their own language and order.
 * Names that start with `_` are ours.
 */

const defaults = (values: Record<string, string>): string =>
  Object.entries(values)
    .map(([name, value]) => `<${name} Condition="'$(${name})' == ''">${value}</${name}>`)
    .join('');

const directoryFile = (kind: string): string => `
  <PropertyGroup>
    ${defaults({
      [`DirectoryBuild${kind}Path`]: `$([MSBuild]::GetPathOfFileAbove('Directory.Build.${kind}', '$(MSBuildProjectDirectory)'))`,
    })}
  </PropertyGroup>
  <Import Project="$(DirectoryBuild${kind}Path)"
          Condition="'$(ImportDirectoryBuild${kind})' != 'false' and Exists('$(DirectoryBuild${kind}Path)')" />`;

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
  </PropertyGroup>
  <Import Project="$(_PackageProps)" />
  <PropertyGroup>
    ${defaults({
      DirectoryPackagesPropsPath: `$([MSBuild]::GetPathOfFileAbove('Directory.Packages.props', '$(MSBuildProjectDirectory)'))`,
    })}
  </PropertyGroup>
  <Import Project="$(DirectoryPackagesPropsPath)"
          Condition="'$(ImportDirectoryPackagesProps)' != 'false' and Exists('$(DirectoryPackagesPropsPath)')" />
</Project>`;

export const COMMON_TARGETS = `<Project>
  <Import Project="$(MSBuildToolsPath)/Microsoft.Common.props" />
  <Import Project="$(MSBuildProjectFullPath).user" Condition="Exists('$(MSBuildProjectFullPath).user')" />
  <PropertyGroup>
    <Language>C#</Language>
    <DefaultLanguageSourceExtension>.cs</DefaultLanguageSourceExtension>
    ${defaults({
      Configuration: 'Debug',
      ProjectName: '$(MSBuildProjectName)',
      ProjectDir: '$(MSBuildProjectDirectory)/',
      TargetFrameworkIdentifier: '.NETFramework',
      TargetFrameworkVersion: 'v4.0',
      IntermediateOutputPath: `$([MSBuild]::EnsureTrailingSlash('$(BaseIntermediateOutputPath)'))$(Configuration)/`,
    })}
  </PropertyGroup>
  <ItemGroup Condition="'$(ManagePackageVersionsCentrally)' == 'true'">
    <PackageReference Include="@(GlobalPackageReference)" PrivateAssets="all"
                      IncludeAssets="runtime;build;native;contentFiles;analyzers" />
  </ItemGroup>
  <Import Project="$(_PackageTargets)" />
  ${directoryFile('targets')}
</Project>`;

const EXTENSIONS =
  'Microsoft.Extensions.Configuration;Microsoft.Extensions.DependencyInjection;Microsoft.Extensions.Logging';
const EXCLUDES = 'Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)"';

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
    })}
    <DefineConstants Condition="'$(DefineConstants)' != ''">$(DefineConstants);</DefineConstants>
    <DefineConstants>$(DefineConstants)TRACE</DefineConstants>
  </PropertyGroup>
  <ItemGroup Condition="'$(EnableDefaultItems)' == 'true'">
    <Compile Include="**/*.cs" ${EXCLUDES} Condition="'$(EnableDefaultCompileItems)' == 'true'" />
    <Content Include="**/*.razor;**/*.cshtml" ${EXCLUDES}
             Condition="'$(UsingMicrosoftNETSdkRazor)' == 'true' and '$(EnableDefaultContentItems)' != 'false'" />
    <Page Include="**/*.xaml" ${EXCLUDES}
          Condition="('$(UseWPF)' == 'true' or '$(UseWinUI)' == 'true' or '$(UseUwp)' == 'true') and '$(EnableDefaultPageItems)' != 'false'" />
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
  <PropertyGroup Condition="'$(TargetFramework)' != ''">
    ${defaults({
      TargetFrameworkIdentifier: `$([MSBuild]::GetTargetFrameworkIdentifier('$(TargetFramework)'))`,
      TargetFrameworkVersion: `v$([MSBuild]::GetTargetFrameworkVersion('$(TargetFramework)', 2))`,
      TargetPlatformIdentifier: `$([MSBuild]::GetTargetPlatformIdentifier('$(TargetFramework)'))`,
      TargetFrameworkMoniker: '$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)',
    })}
  </PropertyGroup>
  <PropertyGroup>
    <_TargetFrameworkVersionWithoutV>$(TargetFrameworkVersion.TrimStart('vV'))</_TargetFrameworkVersionWithoutV>
    ${excludeOutput('OutputPath')}
    ${excludeOutput('IntermediateOutputPath')}
  </PropertyGroup>
  <PropertyGroup Condition="'$(UseArtifactsOutput)' == 'true'">
    <DefaultItemExcludes>$(DefaultItemExcludes);$(ArtifactsPath)/**;bin/**;obj/**</DefaultItemExcludes>
    <_Pivots>$(Configuration.ToLowerInvariant())</_Pivots>
    <_Pivots Condition="'$(TargetFrameworks)' != ''">$(_Pivots)_$(TargetFramework.ToLowerInvariant())</_Pivots>
    ${defaults({ ArtifactsPivots: '$(_Pivots)', IntermediateOutputPath: '$(BaseIntermediateOutputPath)/$(ArtifactsPivots)/' })}
  </PropertyGroup>
  <PropertyGroup Condition="'$(UseArtifactsOutput)' != 'true'">
    <_PlatformFolder Condition="'$(Platform)' != 'AnyCPU'">$(Platform)/</_PlatformFolder>
    ${defaults({
      IntermediateOutputPath: `$([MSBuild]::EnsureTrailingSlash('$(BaseIntermediateOutputPath)'))$(_PlatformFolder)$(Configuration)`,
    })}
    <IntermediateOutputPath>$([MSBuild]::EnsureTrailingSlash('$(IntermediateOutputPath)'))</IntermediateOutputPath>
    <IntermediateOutputPath Condition="'$(AppendTargetFrameworkToOutputPath)' != 'false'">$(IntermediateOutputPath)$(TargetFramework.ToLowerInvariant())/</IntermediateOutputPath>
  </PropertyGroup>
  <Import Project="$(MSBuildToolsPath)/Microsoft.Common.targets" />
  <PropertyGroup>
    ${defaults({ EnableDefaultItems: 'true', EnableDefaultCompileItems: 'true', BaseOutputPath: 'bin/', IsPackable: 'true' })}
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
  <PropertyGroup Condition="'$(DisableImplicitConfigurationDefines)' != 'true'">
    <DefineConstants>$(DefineConstants);$(Configuration.ToUpperInvariant().Replace('-', '_').Replace('.', '_').Replace(' ', '_'))</DefineConstants>
  </PropertyGroup>
</Project>`;

import { sdkProject } from '../project/support.js';

/** A WPF project with one control, in which the prefix `o` stands for `namespace`. */
export function desk(body: string, namespace: string, code: string): Record<string, string> {
  return {
    'Desk.csproj': sdkProject('', '<TargetFramework>net10.0-windows</TargetFramework><UseWPF>true</UseWPF>'),
    'Pad.xaml': `<UserControl xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
  xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:o="clr-namespace:${namespace}">
${body}
</UserControl>`,
    'Code.cs': code,
  };
}

/** A seeded project that compiles: features with entities, repositories and services that use each other. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { Random } from '../generator/random.js';

const PROJECT_FILE = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
  </PropertyGroup>
</Project>
`;

const FILES_PER_FEATURE = 20;
const FRAMEWORK_USINGS = ['', '.Collections.Generic', '.IO', '.Linq', '.Text', '.Threading', '.Threading.Tasks'];

const featureOf = (file: number): string => `Feature${Math.floor(file / FILES_PER_FEATURE)}`;

/** `own` is this file's entity and `other` one from a file before it. */
const METHODS: readonly ((name: string, own: string, other: string, number: number) => string)[] = [
  (name, own, _, number) => `/// <summary>The largest of the <see cref="${own}"/> items.</summary>
        public IReadOnlyList<${own}> ${name}(int count)
        {
            return items
                .Where(item => item.Amount > ${number} && item.Name.Length > 0)
                .OrderByDescending(item => item.Amount)
                .Take(Math.Max(count, 1))
                .ToList();
        }`,
  (name, own, other) => `public ${own} ${name}(${other} source)
        {
            if (source is null)
            {
                throw new ArgumentNullException(nameof(source));
            }

            var result = new ${own} { Name = source.Name, Amount = source.Amount, Created = DateTime.UtcNow };
            items.Add(result);
            return result;
        }`,
  (name, own) => `public async Task<int> ${name}(TextWriter writer, CancellationToken token)
        {
            var builder = new StringBuilder();
            foreach (${own} item in items)
            {
                token.ThrowIfCancellationRequested();
                builder.AppendLine($"{item.Name}: {item.Amount:F2}");
            }

            await writer.WriteAsync(builder.ToString());
            return builder.Length;
        }`,
  (name, _, other, number) => `public Dictionary<string, decimal> ${name}(IEnumerable<${other}> entries)
        {
            var totals = new Dictionary<string, decimal>(StringComparer.Ordinal);
            foreach (var entry in entries)
            {
                // An entry with a new name starts from zero.
                totals.TryGetValue(entry.Name, out decimal total);
                totals[entry.Name] = total + entry.Amount * ${number};
            }

            return totals;
        }`,
  (name, own, other, number) => `public string ${name}(object value)
        {
            switch (value)
            {
                case ${own} item when item.Amount > ${number}:
                    return item.Name;
                case ${other} other:
                    return other.Created.ToString("O");
                default:
                    return value?.ToString() ?? string.Empty;
            }
        }`,
];

function sourceFile(random: Random, file: number): string {
  const others = Array.from({ length: 3 }, () => random.between(0, Math.max(file - 1, 0)));
  const features = new Set(others.map(featureOf).filter((feature) => feature !== featureOf(file)));
  const usings = [...FRAMEWORK_USINGS.map((name) => `System${name}`), ...[...features].map((name) => `Shop.${name}`)];
  const methods = Array.from({ length: random.between(6, 14) }, (_, at) =>
    random.pick(METHODS)(`Step${at}`, `Entity${file}`, `Entity${random.pick(others)}`, random.between(2, 99)),
  );
  return `${usings.map((name) => `using ${name};`).join('\n')}

namespace Shop.${featureOf(file)}
{
    public class Entity${file}
    {
        public string Name { get; set; } = string.Empty;

        public decimal Amount { get; set; }

        public DateTime Created { get; set; }
    }

    public class Service${file}
    {
        private readonly List<Entity${file}> items = new List<Entity${file}>();

        ${methods.join('\n\n        ')}
    }
}
`;
}

export function generateProject(folder: string, fileCount: number, seed: number): void {
  const random = new Random(seed);
  for (let file = 0; file < fileCount; file++) {
    mkdirSync(`${folder}/${featureOf(file)}`, { recursive: true });
    writeFileSync(`${folder}/${featureOf(file)}/Service${file}.cs`, sourceFile(random, file));
  }
  writeFileSync(`${folder}/Shop.csproj`, PROJECT_FILE);
}

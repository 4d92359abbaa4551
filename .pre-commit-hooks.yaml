- id: namesake
  name: namesake
  description: Find C# name collisions
  entry: namesake check
  language: node
  files: \.(cs|csproj|props|targets)$
  # A new declaration breaks other files than its own.
  pass_filenames: false

- id: namesake
  name: namesake
  description: Find C# name collisions
  entry: namesake check
  language: node
  files: \.(cs|csproj|props|targets)$
  # A new declaration breaks other files than its own.
  pass_filenames: false
- id: namesake-usings-prune
  name: namesake usings prune
  description: Remove the using directives that nothing needs
  entry: namesake usings prune
  language: node
  files: \.(cs|razor|cshtml)$
  # One write at a time holds the repository's lock.
  require_serial: true
- id: namesake-namespaces-sync
  name: namesake namespaces sync
  description: Give each file's types the namespace of its folder
  entry: namesake namespaces sync
  language: node
  files: \.cs$
  require_serial: true

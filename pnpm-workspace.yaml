packages:
  - server
  - test
  - clients/vscode

autoInstallPeers: false

# Only the .wasm files of the grammars are used, so nothing native is built.
ignoredBuiltDependencies:
  - '@tree-sitter-grammars/tree-sitter-hcl'
  - '@tree-sitter-grammars/tree-sitter-svelte'
  - '@vscode/vsce-sign'
  - esbuild
  - keytar
  - tree-sitter-html

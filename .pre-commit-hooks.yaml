# For pre-commit. docs/command-line.md says how to use them.
- id: grammar-ls-check
  name: check grammars
  description: Report the conflicts and mistakes of each grammar. Configuration files are skipped.
  entry: grammar-ls check
  language: python
  files: &grammars (?i)\.(cfg|bnf|ebnf|abnf|y|yy|ypp|yxx|y\+\+|lark)$
- id: grammar-ls-format
  name: format grammars
  description: Align the arrows and bars of each grammar. Configuration files are skipped.
  entry: grammar-ls format --skip-others
  language: python
  files: *grammars

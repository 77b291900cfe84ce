# Builds the wheel, the VS Code extension and the playground, and keeps each as an artifact of the run.
# It publishes the playground only when it is started by hand with that box ticked.
name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:
    inputs:
      publish-playground:
        description: Publish the playground on GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v4
        with:
          node-version: "22"
      - name: Build the wheel
        run: python -m pip wheel --no-deps --wheel-dir dist .
      - name: Build the extension
        working-directory: editors/vscode
        run: npm ci && npm run package
      - name: Build the playground
        working-directory: editors/web
        run: npm ci && npm run build
      - uses: actions/upload-artifact@v4
        with:
          name: wheel
          path: dist/*.whl
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: vscode-extension
          path: editors/vscode/grammar-ls.vsix
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: playground
          path: editors/web/dist
          if-no-files-found: error
      - if: inputs.publish-playground
        uses: actions/upload-pages-artifact@v3
        with:
          path: editors/web/dist

  publish-playground:
    if: inputs.publish-playground
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4

/** What the server's worker tells the page. The page sends it nothing but LSP messages. */
export type FromServer =
  | { kind: "loading"; share: number }
  | { kind: "busy"; isBusy: boolean }
  | { kind: "message"; message: string }
  | { kind: "failure"; reason: string };

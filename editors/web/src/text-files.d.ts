/** The build imports the example files as text. */
declare module "*.cfg" {
  const text: string;
  export default text;
}
declare module "*.ebnf" {
  const text: string;
  export default text;
}
declare module "*.y" {
  const text: string;
  export default text;
}
declare module "*.lark" {
  const text: string;
  export default text;
}

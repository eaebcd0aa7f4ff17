// What `build.js` makes of imports that are not code.

declare module "*.wasm" {
  const address: string;
  export default address;
}

declare module "*.gb" {
  const text: string;
  export default text;
}

// What `bundle.js` puts in.

declare const WORKER_SCRIPT: string;

declare module "*.pas" { const text: string; export default text; }
declare module "*.l" { const text: string; export default text; }
declare module "*.f" { const text: string; export default text; }
declare module "*.f90" { const text: string; export default text; }
declare module "*.textbook" { const text: string; export default text; }
declare module "*.txt" { const text: string; export default text; }

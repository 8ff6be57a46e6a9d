// What the page needs of a workspace.

import type { Form, State } from "./form";
import type { Answers, Job } from "./jobs";

export interface Workspace<J extends Job = Job> {
  /** Its name in the address. */
  readonly name: string;
  readonly form: Form;
  readonly root: HTMLElement;
  /** The first is what it opens on. */
  readonly examples: Record<string, State>;
  /** The job whose answer shows the form's state. */
  job(): J;
  show(answer: Answers[J["job"]]): void;
  /** Whether an answer to the job may hold a draft of a picture. */
  draws(): boolean;
  /** Shows only the pictures and texts of an answer, and leaves alone what the user may be clicking. */
  showViews(answer: Answers[J["job"]]): void;
  /** Forgets what it shows of the last document. */
  clear(): void;
}

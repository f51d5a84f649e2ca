/** What a client may put in its `experimental` capabilities. */
export interface ExperimentalCapabilities {
  /** The client runs `command:serviceflow.…` links in hovers. Without it, links lead to files. */
  serviceflowCommandLinks?: boolean;
}

export interface Commit {
  message: string;
  /** From the vault's root. Any of them may be gone, ignored or unchanged. */
  paths: string[];
}

/** The git repository that the vault may be in. */
export interface Repository {
  /** Returns at once, and never throws. Commits are made in order, and the host tells the user of one that fails. */
  commit(commit: Commit): void;
}

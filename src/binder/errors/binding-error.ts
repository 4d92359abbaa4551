/** An error that the compiler is certain to report. What could not be read never gives one. */
export interface BindingError {
  /** Absent where the compiler only warns, as of `o as Console`: that rules a candidate out, but breaks no name. */
  readonly code?: string;
  /** A clause about the symbol or the code at fault: "has no member `Parse`". */
  readonly reason: string;
}

/** A binding error in a file. */
export interface LocatedError extends BindingError {
  readonly code: string;
  readonly offset: number;
}

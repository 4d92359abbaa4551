/** Why a symbol surely cannot stand where a name is written. */
export interface BindingError {
  /** The compiler's error. Without one, the obstacle rules a candidate out but never calls a name broken. */
  readonly code?: string;
  /** A clause about the symbol: "has no member `Parse`". */
  readonly reason: string;
}

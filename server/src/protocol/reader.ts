/** Part of `initializationOptions`. */
export interface ReaderOptions {
  /** Another server gives outlines, Javadoc and the workspace's classes for `.java` files, so these are left to it. */
  besideJavaServer?: boolean;
  /** Another server completes and explains scenario files from their schema. */
  besideYamlServer?: boolean;
}

/** Describes the public classes, flags and routes, and compares them with those of the release. */
@NullMarked
package polder.compatibility;

import org.jspecify.annotations.NullMarked;

/** The settings of each operation, from which its JSON, its controls and its flags follow. */
@NullMarked
package polder.scenario.operation.internal;

import org.jspecify.annotations.NullMarked;

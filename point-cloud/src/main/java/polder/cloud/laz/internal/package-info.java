/** The adaptive arithmetic coder beneath LAZ's items. */
@NullMarked
package polder.cloud.laz.internal;

import org.jspecify.annotations.NullMarked;

/** The indexer on Apache Spark. */
@NullMarked
package polder.spark;

import org.jspecify.annotations.NullMarked;

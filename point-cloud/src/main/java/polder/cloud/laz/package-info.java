/**
 * The LAZ codec. Each item is written once and runs in both directions: given a range encoder it
 * compresses a record, given a decoder it fills the record in.
 */
@NullMarked
package polder.cloud.laz;

import org.jspecify.annotations.NullMarked;

/**
 * Benchmarks. Each ends with one line of JSON that holds its raw timings and a ratio measured
 * within the run.
 */
@NullMarked
package polder.bench;

import org.jspecify.annotations.NullMarked;

/**
 * Internal: real Spark and Hadoop clusters on loopback, made of Maven artifacts, for the cluster
 * tests and the benchmarks.
 */
@NullMarked
package qacluster.cluster.harness;

import org.jspecify.annotations.NullMarked;

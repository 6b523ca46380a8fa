/**
 * Runs tasks on Apache Spark and reaches Hadoop's file systems. Nothing calls it by name: {@link
 * dev.gatesmith.cluster.SparkCluster} is found as a service when it is on the class path.
 */
package dev.gatesmith.cluster;

#!/usr/bin/env bash
# Serves the DAG in Airflow 3 on this machine, with HDFS, YARN and sample input, until Ctrl-C.
# Needs a JDK, Maven and Python 3.11. docs/production.md says what to do next.
set -euo pipefail
cd "$(dirname -- "${BASH_SOURCE[0]}")/../.."

echo "Building the jar, and starting HDFS, YARN and Airflow. Their logs go to target/cluster-logs."
mvn -B -q -Pcluster -DskipTests package \
  org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
  -Dmdep.outputFile="$PWD/target/cluster-classpath"
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx256m -Dlog4j2.configurationFile=conf/log4j2.properties \
  -cp "target/test-classes:$(cat target/cluster-classpath)" qacluster.cluster.AirflowTrial

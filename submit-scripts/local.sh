#!/usr/bin/env bash
# Runs qacluster on this machine, with Spark from Maven; needs only a JDK and Maven.
#
#   local.sh [spark-submit options] fit|predict|describe ...
set -euo pipefail

script=${BASH_SOURCE[0]}
[[ -L $script ]] && script=$(readlink -f -- "$script")
# shellcheck source=submit-scripts/common.sh
source "$(dirname -- "$script")/common.sh"
# shellcheck source=submit-scripts/this-machine.sh
source "$project/submit-scripts/this-machine.sh"

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
export SPARK_HOME=$project/target/spark

has_spark() {
  cmp -s "$project/target/spark-classpath" "$SPARK_HOME/classpath"
}

# A Spark home is little more than a folder of jars; these are links into Maven's repository.
link_spark() {
  has_spark && return
  local jars
  IFS=: read -r -a jars <<<"$(cat "$project/target/spark-classpath")"
  rm -rf "$SPARK_HOME"
  mkdir -p "$SPARK_HOME/jars"
  ln -s "${jars[@]}" "$SPARK_HOME/jars"
  cp "$project/target/spark-classpath" "$SPARK_HOME/classpath"
}

# Loading Spark's classes is most of a small job's time. One rehearsal leaves them in an archive
# that this JVM can map into memory. If that fails, the archive stays empty and is not used.
rehearse() {
  [[ -e $archive ]] && return
  echo "Preparing a quicker start, once." >&2
  local scratch=$SPARK_HOME/rehearsal
  rm -rf "$scratch"
  mkdir "$scratch"
  (
    cd "$scratch"
    unset SPARK_CONF_DIR HADOOP_CONF_DIR YARN_CONF_DIR
    split_arguments --driver-java-options -XX:ArchiveClassesAtExit=classes.jsa \
      fit --model gmm --input "$project/datasets/digits.csv" --pca 2 --k 3 --sweeps 20 --replicas 2 --output result
    choose_settings
    submit
  ) >"$SPARK_HOME/rehearsal.log" 2>&1 </dev/null || rm -f "$scratch/classes.jsa"
  mv "$scratch/classes.jsa" "$archive" 2>/dev/null || : >"$archive"
  rm -rf "$scratch"
}

choose_settings() {
  suit_this_machine
  add_java_options driver "$vector_module"
  if [[ -s $archive ]]; then
    # With another class path the JVM passes over the archive, which needs no remark.
    add_java_options driver "$(quote_java_option "-XX:SharedArchiveFile=$archive") -Xlog:cds*=off"
  fi
  add_java_options executor "$vector_module"
}

# Replaces this shell with the driver, as Spark's own bin/spark-class does.
submit() {
  local launcher=("$SPARK_HOME"/jars/spark-launcher_*.jar) command=() word
  [[ -f ${launcher[0]} ]] || fail "Spark's jars have left Maven's repository. Delete $project/target and try again."
  SPARK_SCALA_VERSION=${launcher[0]##*/spark-launcher_}
  export SPARK_SCALA_VERSION=${SPARK_SCALA_VERSION%%-*}
  {
    # The launcher ends the JVM's own output with a NUL and a line break; the words follow.
    if read -r -d ''; then read -r; fi
    while IFS= read -r -d '' word; do
      command+=("$word")
    done
  } < <("$java" -Xmx64m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "${launcher[0]}" \
    org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit \
    "${spark_options[@]}" --class qacluster.cli.Main "$jar")
  ((${#command[@]})) || fail "spark-submit does not accept the options before the command."
  hide_harmless_remarks
  exec "${command[@]}" ${job_arguments[@]+"${job_arguments[@]}"}
}

split_arguments "$@"
command -v "$java" >/dev/null || fail "qacluster needs a JDK, 17 or 21, and $java was not found."
require_java "$java" "point JAVA_HOME at a later JDK"
use_utf8
ensure_built
has_spark || exclusively link_spark
archive=$SPARK_HOME/classes-$("$java" -Xinternalversion | cksum | tr -d ' ').jsa
[[ -e $archive ]] || exclusively rehearse
choose_settings
submit

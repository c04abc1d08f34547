#!/usr/bin/env bash
# Runs qacluster through your own spark-submit: the one in $SPARK_HOME, or else on the PATH.
#
#   cluster.sh [spark-submit options] fit|predict|describe ...
#
# QACLUSTER_JAR names a jar that is built already, as a path or URI. See docs/production.md.
# The Python package's command runs this script, and gives its own name in QACLUSTER_COMMAND.
set -euo pipefail

script=${BASH_SOURCE[0]}
[[ -L $script ]] && script=$(readlink -f -- "$script")
# shellcheck source=submit-scripts/common.sh
source "$(dirname -- "$script")/common.sh"
# shellcheck source=submit-scripts/side-files.sh
source "$project/submit-scripts/side-files.sh"
# shellcheck source=submit-scripts/this-machine.sh
source "$project/submit-scripts/this-machine.sh"

find_spark() {
  if [[ -n ${SPARK_HOME:-} ]]; then
    spark_submit=$SPARK_HOME/bin/spark-submit
    [[ -x $spark_submit ]] || fail "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit."
  else
    spark_submit=$(command -v spark-submit) ||
      fail "spark-submit is not on the PATH. Set SPARK_HOME, or use local.sh, which needs no Spark."
    # Not exported: it only tells spark_setting where the site's defaults are.
    unset SPARK_HOME
    SPARK_HOME=$(dirname -- "$(readlink -f -- "$spark_submit")")/..
    [[ -n ${SPARK_CONF_DIR:-} || -d $SPARK_HOME/conf ]] || ask_for_settings
  fi
}

# A distribution's spark-submit may be a wrapper, which alone knows where the site's settings are.
ask_for_settings() {
  local file
  file=$("$spark_submit" --verbose --master local --deploy-mode client --class none spark-internal 2>&1 </dev/null |
    sed -n 's|.*Using properties file: \(/.*\)|\1|p') || true
  [[ -z $file ]] || SPARK_CONF_DIR=${file%/*}
}

# Under Kerberos, Spark by itself gets tokens only for the default file system.
request_tokens() {
  local option systems key=spark.kerberos.access.hadoopFileSystems
  local secured='^(hdfs|s?webhdfs|viewfs|ofs|o3fs)://[^/]+'
  systems=$(spark_setting $key)
  for option in input output model-dir warm-start "${side_file_options[@]}"; do
    if [[ $(job_option "$option") =~ $secured && ,$systems, != *",${BASH_REMATCH[0]},"* ]]; then
      systems=${systems:+$systems,}${BASH_REMATCH[0]}
    fi
  done
  [[ -z $systems ]] || spark_options+=("--conf=$key=$systems")
}

find_jar() {
  if [[ -z ${QACLUSTER_JAR:-} ]]; then
    ensure_built
  elif [[ -f $QACLUSTER_JAR || $QACLUSTER_JAR == *:/* ]]; then
    jar=$QACLUSTER_JAR
  else
    fail "QACLUSTER_JAR is $QACLUSTER_JAR, which is neither a file nor a URI."
  fi
}

# Prints a variable as the site's spark-env.sh leaves it.
site_variable() (
  set +eu
  # shellcheck source=/dev/null
  source "${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-env.sh" >/dev/null 2>&1
  echo "${!1}"
)

# Replaces the calling shell.
become_spark_submit() {
  exec "$spark_submit" "${spark_options[@]}" --class qacluster.cli.Main "$jar" \
    ${job_arguments[@]+"${job_arguments[@]}"}
}

clean_up() {
  [[ -z ${client:-} ]] || kill "$client" 2>/dev/null || true
  rm -rf "$parcel"
}

# YARN starts the driver through two shells, and Spark does not protect these characters from them.
refuse_what_yarn_rewrites() {
  local argument unsafe='`|[{][{]|[}][}]|\\[\\$"]'
  for argument in ${job_arguments[@]+"${job_arguments[@]}"}; do
    [[ ! $argument =~ $unsafe ]] ||
      fail "YARN would change '${BASH_REMATCH[0]}' in the argument '$argument'. Put that option in a --config file."
  done
}

# Kubernetes takes a file of this machine only by way of a folder that its pods can read.
require_upload_path() {
  local file files
  [[ -z $(spark_setting spark.kubernetes.file.upload.path) ]] || return 0
  IFS=, read -r -a files <<<"$1"
  for file in "${files[@]}"; do
    [[ -z $file || ($file == *:/* && $file != file:*) ]] ||
      fail "Kubernetes needs a folder to upload ${file##*/} to. Pass --conf spark.kubernetes.file.upload.path=URI, such as s3a://bucket/uploads."
  done
}

# YARN and Kubernetes put the --files into the driver's working directory.
submit_with_files() {
  local files name
  files=$(spark_setting spark.files --files)
  pack_side_files "$parcel" ""
  for name in "$parcel"/*; do
    [[ ! -f $name ]] || files=${files:+$files,}$name
  done
  [[ -z $files ]] || spark_options+=("--files=$files")
  [[ $master != k8s:* ]] || require_upload_path "$jar,$files,$(spark_setting spark.jars --jars)"
  become_spark_submit &
  client=$!
  wait "$client"
}

# Hadoop's file system shell, which every Spark carries.
hadoop_fs() {
  "$spark_submit" --master local --deploy-mode client \
    --class org.apache.hadoop.fs.FsShell spark-internal "$@"
}

# Prints a folder that workers can read: by default on the file system of the output, unless local.
staging_folder() {
  local chosen output remote='^[a-z][a-z0-9+.-]*://[^/]*'
  chosen=$(spark_setting spark.qacluster.stagingDir)
  output=$(job_option output || job_option model-dir || true)
  if [[ -n $chosen ]]; then
    echo "$chosen"
    return
  fi
  # A path without a scheme is on the default file system.
  [[ -z $output || $output == *:/* ]] || output=$(hadoop_fs -df / 2>/dev/null | awk 'NR == 2 { print $1 }') || true
  if [[ $output != file:* && $output =~ $remote ]]; then
    echo "${BASH_REMATCH[0]}/user/${HADOOP_USER_NAME:-$(id -un)}/.qaclusterStaging"
  fi
}

# A standalone cluster brings its driver no files, not even the jar.
stage_for_standalone() {
  local folder
  folder=$(staging_folder)
  if [[ -z $folder ]]; then
    anchor_side_files # Workers that can write a local output share this file system.
    return
  fi
  staged=$folder/${parcel##*/}
  pack_side_files "$parcel" "$staged/"
  if [[ -f $jar ]]; then
    cp -- "$jar" "$parcel/qacluster.jar"
    jar=$staged/qacluster.jar
  fi
  if ! hadoop_fs -mkdir -p "$folder" || ! hadoop_fs -put "$parcel" "$staged"; then
    fail "cannot copy the job's files to $folder. Choose another folder with --conf spark.qacluster.stagingDir=URI."
  fi
}

# Spark's launcher opens these packages, but a standalone worker starts its driver without it.
opens_for_spark() {
  printf -- '--add-opens=java.base/%s=ALL-UNNAMED ' java.lang java.lang.invoke java.lang.reflect \
    java.io java.net java.nio java.util java.util.concurrent java.util.concurrent.atomic \
    jdk.internal.ref sun.nio.ch sun.nio.cs sun.security.action sun.util.calendar
  printf '%s ' --add-opens=java.security.jgss/sun.security.krb5=ALL-UNNAMED \
    -Dio.netty.tryReflectionSetAccessible=true
}

# Here spark-submit exits with 0 whatever becomes of the driver, and only its log tells.
submit_to_standalone() {
  local log=$parcel/submit.log ending
  add_java_options driver "$(opens_for_spark)"
  stage_for_standalone
  # The REST gateway cannot wait, and the site's logging may hide the driver's state.
  spark_options+=(--conf=spark.standalone.submit.waitAppCompletion=true --conf=spark.master.rest.enabled=false)
  SPARK_SUBMIT_OPTS="${SPARK_SUBMIT_OPTS:-} $(quote_java_option "-Dlog4j2.configurationFile=$project/conf/log4j2.properties")"
  exec 3< <(export SPARK_SUBMIT_OPTS && become_spark_submit 2>&1)
  client=$!
  tee "$log" <&3 >&2
  client=
  ending=$(sed -n 's/.*State of driver \(driver-[0-9-]*\) is \([A-Z]*\), exiting.*/\1 \2/p' "$log")
  # A driver whose end was not seen may still need its files.
  if [[ -n ${staged:-} ]] && { [[ -n $ending ]] || ! grep -q 'Driver successfully submitted' "$log"; }; then
    hadoop_fs -rm -r -skipTrash "$staged" >/dev/null || echo "Could not delete $staged." >&2
  fi
  case $ending in
    *' FINISHED') return ;;
    '') echo "Error: the driver was not seen to finish; spark-submit says why above." >&2 ;;
    *) echo "Error: ${ending% *} ended as ${ending#* }. The cause is in ${ending% *}/stderr in its worker's work folder, linked from the master's web page." >&2 ;;
  esac
  exit 1
}

split_arguments "$@"
find_spark
deploy_mode=$(spark_setting spark.submit.deployMode --deploy-mode)
master=$(spark_setting spark.master --master)
java=$(site_variable JAVA_HOME)
java=${java:+$java/bin/}java
[[ $deploy_mode == cluster ]] ||
  require_java "$java" "point JAVA_HOME at a later one, here or in Spark's conf/spark-env.sh"
find_jar
if [[ -n ${QACLUSTER_COMMAND:-} && ${master:-$(site_variable MASTER)} =~ ^(local|$) ]]; then
  command -v "$java" >/dev/null || fail "qacluster needs Java, 17 or 21, and $java was not found."
  use_utf8
  suit_this_machine
  hide_harmless_remarks
fi
request_tokens
add_java_options driver "$vector_module"
add_java_options executor "$vector_module"
[[ $deploy_mode == cluster ]] || become_spark_submit

parcel=$(mktemp -d /tmp/qacluster-XXXXXXXXXX)
trap clean_up EXIT
case $master in
  spark://*) submit_to_standalone ;;
  yarn)
    refuse_what_yarn_rewrites
    submit_with_files
    ;;
  *) submit_with_files ;;
esac

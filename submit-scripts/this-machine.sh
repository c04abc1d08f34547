# shellcheck shell=bash disable=SC2154
# The settings of a job that runs on this machine: of local.sh, and of the command qacluster with a
# local master. Sourced after common.sh. The caller sets java.

# What the JVM would take by itself, a quarter of the machine's or the container's memory, from 2 to 16 GB.
usual_heap() {
  local bytes gigabytes
  bytes=$("$java" -XX:+PrintFlagsFinal -version 2>/dev/null | awk '$2 == "MaxHeapSize" { print $4 }') || true
  gigabytes=$((${bytes:-0} >> 30))
  echo "$((gigabytes < 2 ? 2 : gigabytes > 16 ? 16 : gigabytes))g"
}

# The JVM would report the file's directives on the standard output.
jit_options() {
  echo "-XX:+UnlockDiagnosticVMOptions -XX:+DisplayVMOutputToStderr $(quote_java_option "-XX:CompilerDirectivesFile=$project/conf/jit.json")"
}

# A job wants throughput, not short pauses. Java refuses a second collector, so the user's own wins.
heap_options() {
  local given pages=/sys/kernel/mm/transparent_hugepage/enabled
  given="$(spark_setting spark.driver.extraJavaOptions --driver-java-options) ${JAVA_TOOL_OPTIONS:-}"
  given+=" ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${SPARK_SUBMIT_OPTS:-} $(spark_setting spark.driver.defaultJavaOptions)"
  [[ $given != *-XX:+Use*GC* ]] || return 0
  printf '%s' "-XX:+UseParallelGC -XX:InitialRAMPercentage=10"
  if grep -qsF '[madvise]' $pages; then printf ' %s' -XX:+UseTransparentHugePages; fi
}

suit_this_machine() {
  local logging
  logging=$(quote_java_option "-Dlog4j2.configurationFile=$project/conf/log4j2.properties")
  default_setting spark.master 'local[*]' --master
  default_setting spark.driver.memory "$(usual_heap)" --driver-memory
  default_setting spark.ui.enabled false
  if [[ $(spark_setting spark.master --master) == local* ]]; then
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
    default_setting spark.driver.host "$SPARK_LOCAL_IP"
    default_setting spark.sql.shuffle.partitions 16
    # A larger result of a task would come back over a socket.
    default_setting spark.task.maxDirectResultSize 64m
    add_java_options driver "$(jit_options) $(heap_options)"
    add_java_options executor "$logging"
  fi
  add_java_options driver "$logging"
}

# In the C locale Java cannot name files outside ASCII.
use_utf8() {
  [[ $(locale charmap 2>/dev/null) != ANSI_X3.4-1968 ]] || export LC_ALL=C.UTF-8
}

# No flag turns off the JVM's remarks on the vector module and the directives. Spark 4's netlib
# remarks on a missing native library, and its allowNative=false would also give up an installed one.
hide_harmless_remarks() {
  local remarks=(-e '^WARNING: Using incubator modules' -e '^netlib-[a-z]*: JNI_OnLoad: dlopen('
    -e '^1 compiler directives added$')
  exec 2> >(trap '' INT; exec grep -a -v --line-buffered "${remarks[@]}" >&2)
}

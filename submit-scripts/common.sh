# shellcheck shell=bash disable=SC2034
# What local.sh and cluster.sh share. Sourced, not run; works with the bash 3.2 of macOS.

project=$(CDPATH='' cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
jar=$project/target/qacluster.jar
vector_module=--add-modules=jdk.incubator.vector
usage="Usage: ${QACLUSTER_COMMAND:-${0##*/}} [spark-submit options] fit|predict|describe ..."

fail() {
  echo "Error: $1" >&2
  exit 2
}

# Splits "[spark-submit options] command ..." into job_arguments and spark_options. In the latter
# every option is one word, --name=value, which keeps the functions below simple.
split_arguments() {
  spark_options=()
  while (($#)); do
    case $1 in
      -h | --help | -V | --version | [!-]* | '') break ;;
      -v | --verbose | --supervise | --load-spark-defaults | --*=*) spark_options+=("$1") ;;
      *)
        (($# > 1)) || fail "$1 needs a value. $usage"
        spark_options+=("${1/#-c/--conf}=$2")
        shift
        ;;
    esac
    shift
  done
  if (($# == 0 && ${#spark_options[@]} > 0)); then
    fail "no command. $usage"
  fi
  job_arguments=("$@")
}

# Prints what follows PREFIX in the last Spark option that starts with it; fails if none does.
spark_option() {
  local option value status=1
  for option in ${spark_options[@]+"${spark_options[@]}"}; do
    if [[ $option == "$1"* ]]; then
      value=${option#"$1"}
      status=0
    fi
  done
  ((status == 0)) && printf '%s\n' "$value"
}

# spark_setting KEY [FLAG] prints the user's value of a Spark setting, or nothing. As in
# spark-submit, FLAG (such as --master) beats --conf, which beats the properties file.
spark_setting() {
  local file
  if [[ -n ${2:-} ]] && spark_option "$2="; then return; fi
  if spark_option "--conf=$1="; then return; fi
  file=$(spark_option --properties-file=) ||
    file=${SPARK_CONF_DIR:-${SPARK_HOME:-}/conf}/spark-defaults.conf
  [[ -r $file ]] || return 0
  # The first sed joins continued lines.
  sed -e :a -e '/\\$/{N;s/\\\n[[:space:]]*//;ba' -e '}' "$file" |
    sed -n "s/^[[:space:]]*${1//./\\.}[[:space:]=:][[:space:]=:]*//p" | tail -n 1 | tr -d '\r'
}

# default_setting KEY VALUE [FLAG] sets what the user has not.
default_setting() {
  [[ -n $(spark_setting "$1" "${3:-}") ]] || spark_options+=("--conf=$1=$2")
}

# add_java_options driver|executor OPTIONS puts OPTIONS before the user's own, which thus win.
add_java_options() {
  if [[ $1 == driver ]]; then
    spark_options+=("--driver-java-options=$2 $(spark_setting spark.driver.extraJavaOptions --driver-java-options)")
  else
    spark_options+=("--conf=spark.executor.extraJavaOptions=$2 $(spark_setting spark.executor.extraJavaOptions)")
  fi
}

# Quotes one Java option for Spark, which splits a string of them much as a shell would.
quote_java_option() {
  printf '"%s"' "$(printf '%s' "$1" | sed 's/["\\]/\\&/g')"
}

# require_java JAVA REMEDY. An older Java stops at the vector module's flag, before the job can say why.
require_java() {
  local version
  version=$("$1" -version 2>&1 | sed -n 's/.* version "\(1\.\)\{0,1\}\([0-9]*\).*/\2/p' | head -n 1) || true
  ((${version:-17} >= 17)) || fail "qacluster needs Java 17 or later, and $1 is Java $version: $2."
}

# Runs a command while no other script of this checkout does. The lock ends with its holder.
exclusively() {
  mkdir -p "$project/target" || fail "cannot build in $project, which is not writable."
  {
    if command -v flock >/dev/null; then flock 9; else perl -e 'flock STDIN, 2' <&9; fi
    "$@" 9>&-
  } 9>>"$project/target/build.lock"
}

source_checksum() {
  (cd "$project" && find pom.xml src/main -path src/main/python -prune -o -type f -exec cksum {} + | LC_ALL=C sort | cksum)
}

is_built() {
  [[ -f $jar && -f $project/target/spark-classpath && $(cat "$project/target/built-from" 2>/dev/null) == "$(source_checksum)" ]]
}

# Also lists Spark's jars in target/spark-classpath.
build() {
  is_built && return # by the script that held the lock before
  command -v mvn >/dev/null || fail "building qacluster needs Maven, and mvn is not on the PATH."
  echo "Building qacluster; the first build downloads Spark." >&2
  # By group, since Spark's own jars come in several scopes.
  local not_spark=info.picocli,com.ibm.icu,de.siegmar,org.dhatim,org.apache.lucene,org.junit,org.opentest4j,org.apiguardian,org.assertj,net.bytebuddy,com.tngtech
  local checksum log=$project/target/build.log
  checksum=$(source_checksum)
  # Unlinked rather than overwritten, so that a running job keeps the jar that it has open.
  rm -f "$jar" "$project/target/built-from"
  if ! (cd "$project" && mvn -B -q -Dmaven.test.skip \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath package \
    -DexcludeGroupIds="$not_spark" -DexcludeArtifactIds=aalto-xml,stax2-api \
    -Dmdep.outputFile="$project/target/spark-classpath") >"$log" 2>&1 </dev/null; then
    tail -n 30 "$log" >&2
    fail "the build failed; $log has the details."
  fi
  echo "$checksum" >"$project/target/built-from"
}

ensure_built() {
  is_built || exclusively build
}

# start_trial CLASS [ARGUMENT ...] becomes a program that starts the tests' cluster.
start_trial() {
  local tool
  for tool in ip unshare nsenter kinit krb5kdc kadmin.local; do
    PATH=$PATH:/usr/sbin command -v $tool >/dev/null ||
      fail "the cluster needs Linux and $tool. On Debian, install iproute2 krb5-user krb5-kdc krb5-admin-server."
  done
  cd "$project" || exit
  echo "Building the jar, and starting the hosts. Their logs go to target/cluster-logs." >&2
  mvn -B -q -Pcluster -DskipTests package \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
    -Dmdep.outputFile="$project/target/cluster-classpath" </dev/null
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx256m -Dlog4j2.configurationFile=conf/log4j2.properties \
    -cp "target/test-classes:$(cat target/cluster-classpath)" "qacluster.cluster.$1" "${@:2}"
}

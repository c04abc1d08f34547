#!/usr/bin/env bash
# Measures qacluster beside its peers, and rewrites the figures in docs/.
#
#   benchmark.sh DATA_FOLDER [results|performance|checks|SECTION]...
#
# datasets/README.md describes the folder. Run nothing else meanwhile.
set -euo pipefail

# shellcheck source=submit-scripts/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/common.sh"

[[ -d ${1:-} ]] || fail "no data folder. Usage: ${0##*/} DATA_FOLDER [results|performance|checks|SECTION]..."
data=$(CDPATH='' cd -P -- "$1" && pwd -P)
shift
cd "$project"
ensure_built
mvn -B -q -Pbench test-compile org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
  -Dmdep.outputFile=target/bench/classpath

# The module flags of the tests, as pom.xml lists them.
read -r -d '' -a flags < <(sed -n 's/^ *\(--add-[a-z]*=[^<]*\)$/\1/p' pom.xml) || true
SPARK_LOCAL_IP=127.0.0.1 exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx4g "${flags[@]}" -Dqacluster.patience.minutes=120 \
  -cp "target/bench/classes:target/bench/test-classes:$(cat target/bench/classpath)" qacluster.bench.Benchmark "$data" "$@"

#!/usr/bin/env bash
# Serves the DAG in Airflow 3 on the cluster of try-cluster.sh, with sample input, until Ctrl-C.
# docs/production.md says what it needs, and what to do next.
set -euo pipefail

# shellcheck source=submit-scripts/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/../common.sh"
start_trial AirflowTrial

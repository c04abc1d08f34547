#!/usr/bin/env bash
# Starts a secured cluster of four hosts on this machine, and gives you a shell on its head.
#
#   try-cluster.sh [COMMAND ...]     runs a command there in place of the shell
#
# docs/production.md says what it needs.
set -euo pipefail

# shellcheck source=submit-scripts/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/common.sh"
start_trial ClusterTrial "$@"

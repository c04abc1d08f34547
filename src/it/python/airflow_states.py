"""Prints the states of a run and its tasks as JSON: airflow_states.py DATABASE RUN_ID_PREFIX.

The tests poll this, because each call of Airflow's own command line takes seconds.
"""

import json
import sqlite3
import sys
from contextlib import closing

STATES = """
    select 'run', state from dag_run where run_id like :run
    union all
    select task_id, state from task_instance where run_id like :run and state is not null
"""

with closing(sqlite3.connect(sys.argv[1], timeout=60)) as database:
    print(json.dumps(dict(database.execute(STATES, {"run": sys.argv[2] + "%"}))))

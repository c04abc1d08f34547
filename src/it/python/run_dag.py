"""Runs a DAG once without Airflow: run_dag.py DAG_FILE 2|3 scheduled|manual TIME [DAY].

Stand-ins take the place of the few classes of Airflow 2 or 3 that the DAG imports. HDFS is
the local disk, and the Spark operator calls the real spark-submit of $SPARK_HOME. The run
fires at TIME, and DAY is its parameter.
"""

import graphlib
import os
import re
import runpy
import subprocess
import sys
import types
from contextlib import nullcontext
from datetime import datetime
from pathlib import Path

DAG_FILE, AIRFLOW, TRIGGER, TIME, *DAY = sys.argv[1:]
UPSTREAM = {}
PARAMS = {}


def context():
    """Airflow 2 gives every run the last whole day; 3 gives a scheduled one an instant."""
    fired = datetime.fromisoformat(TIME)
    params = {**PARAMS, **dict(zip(["day"], DAY))}
    if AIRFLOW == "2":
        midnight = fired.replace(hour=0, minute=0)
        return {"params": params, "dag_run": object(), "data_interval_end": midnight}
    interval = {"data_interval_end": fired} if TRIGGER == "scheduled" else {}
    return {"params": params, "dag_run": types.SimpleNamespace(run_after=fired), **interval}


def render(value):
    """Resolves what Airflow would: another task's result, given or pulled in a template."""
    if isinstance(value, Task):
        return value.result
    results = {task.task_id: task.result for task in UPSTREAM if hasattr(task, "result")}
    pull = r"{{ ti\.xcom_pull\(task_ids='(\w+)'\) }}"
    text = re.sub(pull, lambda match: results[match[1]], value)
    if "{{" in text or "{%" in text:
        raise ValueError(f"Cannot render {value}")
    return text


class Task:
    def __init__(self, task_id, action, upstream=()):
        self.task_id = task_id
        self.action = action
        UPSTREAM[self] = set(upstream)

    def __rshift__(self, later):
        UPSTREAM[later].add(self)
        return later


def dag(*, params, **_):
    PARAMS.update(params)
    return nullcontext()


def task(function=None, *, retries=None):
    if function is None:
        return task

    def run(inputs):
        return function(*map(render, inputs)) if inputs else function(**context())

    return lambda *inputs: Task(function.__name__, lambda: run(inputs), inputs)


def sensor(*, task_id, filepath, mode, poke_interval, timeout):
    return Task(task_id, lambda: os.stat(render(filepath)))


class OlderSparkOperator(Task):
    """Like the real one, it refuses an argument that it does not know."""

    def __init__(
        self, *, task_id, name, application, java_class, application_args, conf, execution_timeout
    ):
        def submit():
            command = [os.environ["SPARK_HOME"] + "/bin/spark-submit", "--master", "local[2]"]
            for key, value in conf.items():
                command += ["--conf", f"{key}={render(value)}"]
            command += ["--name", render(name), "--class", java_class, render(application)]
            command += render(application_args)
            print(command, flush=True)
            subprocess.run(command, check=True)

        super().__init__(task_id, submit)


class SparkOperator(OlderSparkOperator):
    def __init__(self, *, durable=True, **others):
        if durable:
            raise ValueError("YARN cluster mode needs durable=False")
        super().__init__(**others)


class Hook:
    """Both the hook and the client that it hands out."""

    check_for_path = staticmethod(os.path.exists)
    list = staticmethod(os.listdir)

    def get_conn(self):
        return self

    def read_file(self, path):
        return Path(path).read_bytes()

    def write(self, path, data, overwrite):
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(data)


def provide(module, **members):
    sys.modules[module] = types.SimpleNamespace(**members)


if AIRFLOW == "2":
    provide("airflow.models", DAG=dag)
    provide("airflow.decorators", task=task)
else:
    provide("airflow.sdk", DAG=dag, task=task)
provide("airflow.providers.apache.hdfs.hooks.webhdfs", WebHDFSHook=Hook)
provide("airflow.providers.apache.hdfs.sensors.web_hdfs", WebHdfsSensor=sensor)
provide(
    "airflow.providers.apache.spark.operators.spark_submit",
    SparkSubmitOperator=OlderSparkOperator if AIRFLOW == "2" else SparkOperator,
)

runpy.run_path(DAG_FILE)
for step in graphlib.TopologicalSorter(UPSTREAM).static_order():
    print("Task", step.task_id, flush=True)
    step.result = step.action()

"""Runs one day of a DAG without Airflow: run_dag.py DAG_FILE DAY.

Stand-ins take the place of the few Airflow classes that the DAG imports. HDFS is the
local disk, and the Spark operator calls the real spark-submit of $SPARK_HOME.
"""

import graphlib
import os
import runpy
import subprocess
import sys
import types
from contextlib import nullcontext
from pathlib import Path

DAG_FILE, DAY = sys.argv[1:]
UPSTREAM = {}


def render(value):
    """Resolves what Airflow would: the day's template and another task's result."""
    if isinstance(value, Task):
        return value.result
    text = value.replace("{{ ds }}", DAY)
    if "{{" in text or "{%" in text:
        raise ValueError(f"Cannot render {value}")
    return text


class Task:
    def __init__(self, task_id, action):
        self.task_id = task_id
        self.action = action
        UPSTREAM[self] = set()

    def __rshift__(self, later):
        UPSTREAM[later].add(self)
        return later


def task(function=None, *, retries=None):
    if function is None:
        return task
    return lambda: Task(function.__name__, lambda: function(ds=DAY))


def sensor(*, task_id, filepath, mode, poke_interval, timeout):
    return Task(task_id, lambda: os.stat(render(filepath)))


def spark_submit(*, task_id, name, application, java_class, application_args, conf, **_):
    def submit():
        command = [os.environ["SPARK_HOME"] + "/bin/spark-submit", "--master", "local[2]"]
        for key, value in conf.items():
            command += ["--conf", f"{key}={render(value)}"]
        command += ["--name", render(name), "--class", java_class, render(application)]
        command += render(application_args)
        print(command, flush=True)
        subprocess.run(command, check=True)

    return Task(task_id, submit)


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


provide("airflow.sdk", DAG=lambda **_: nullcontext(), task=task)
provide("airflow.providers.apache.hdfs.hooks.webhdfs", WebHDFSHook=Hook)
provide("airflow.providers.apache.hdfs.sensors.web_hdfs", WebHdfsSensor=sensor)
provide(
    "airflow.providers.apache.spark.operators.spark_submit",
    SparkSubmitOperator=spark_submit,
)

runpy.run_path(DAG_FILE)
for step in graphlib.TopologicalSorter(UPSTREAM).static_order():
    print("Task", step.task_id, flush=True)
    step.result = step.action()

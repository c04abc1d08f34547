"""Clusters each day's documents on YARN, starting from the last published result.

Written for Airflow 3.3 with apache-airflow-providers-apache-spark 6.3 and
apache-airflow-providers-apache-hdfs 4.11. docs/production.md says how far it is tested.

Under ROOT, on the cluster's default file system:
    input/DAY/      the day's files; their producer writes _SUCCESS last
    results/DAY/    the day's result folder
    published/DAY   an empty file, which tells readers that results/DAY passed the check
"""

import json
import math
import os
from datetime import datetime, timedelta, timezone

from airflow.providers.apache.hdfs.hooks.webhdfs import WebHDFSHook
from airflow.providers.apache.hdfs.sensors.web_hdfs import WebHdfsSensor
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.sdk import DAG, task

ROOT = os.environ.get("QACLUSTER_ROOT", "/data/qacluster")
JAR = os.environ.get("QACLUSTER_JAR", "/opt/qacluster/qacluster.jar")
MODEL_OPTIONS = ["--model", "dmm", "--k", "20"]
VECTOR_MODULE = "--add-modules=jdk.incubator.vector"


@task
def job_arguments(ds=None):
    """Only earlier days count, so that a rerun of a day is the same job."""
    hdfs = WebHDFSHook()
    folder = f"{ROOT}/published"
    published = hdfs.get_conn().list(folder) if hdfs.check_for_path(folder) else []
    earlier = [day for day in published if day < ds]
    paths = ["--input", f"{ROOT}/input/{ds}", "--output", f"{ROOT}/results/{ds}"]
    start = ["--warm-start", f"{ROOT}/results/{max(earlier)}"] if earlier else []
    return ["fit", *MODEL_OPTIONS, *paths, *start]


@task(retries=0)
def check(ds=None):
    """Stops a result that is whole but useless. Add your own thresholds here."""
    summary = json.loads(WebHDFSHook().read_file(f"{ROOT}/results/{ds}/summary.json"))
    if summary["formatVersion"] != 1:
        raise ValueError(f"Unknown formatVersion {summary['formatVersion']}")
    if not math.isfinite(float(summary["energy"])):
        raise ValueError(f"The energy is {summary['energy']}")
    if sum(size > 0 for size in summary["clusterSizes"]) < 2:
        raise ValueError("All documents fell into one cluster")


@task
def publish(ds=None):
    WebHDFSHook().get_conn().write(f"{ROOT}/published/{ds}", data=b"", overwrite=True)


with DAG(
    dag_id="qacluster_daily",
    schedule="@daily",
    start_date=datetime(2026, 1, 1, tzinfo=timezone.utc),
    catchup=False,
    max_active_runs=1,  # A day starts from the one before.
    default_args={"retries": 3, "retry_delay": timedelta(minutes=5)},
):
    wait = WebHdfsSensor(
        task_id="wait_for_input",
        filepath=ROOT + "/input/{{ ds }}/_SUCCESS",
        mode="reschedule",
        poke_interval=300,
        timeout=12 * 3600,
    )
    arguments = job_arguments()
    # The master and the deploy mode come from the connection spark_default.
    fit = SparkSubmitOperator(
        task_id="fit",
        name="qacluster {{ ds }}",
        application=JAR,
        java_class="qacluster.cli.Main",
        application_args=arguments,
        # These replace the same two settings of spark-defaults.conf.
        conf={
            "spark.driver.extraJavaOptions": VECTOR_MODULE,
            "spark.executor.extraJavaOptions": VECTOR_MODULE,
        },
        durable=False,  # A retry submits anew, and the job resumes by itself.
        execution_timeout=timedelta(hours=4),
    )
    wait >> arguments >> fit >> check() >> publish()

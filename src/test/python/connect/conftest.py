import os
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import pyspark
import pytest
from pyspark.sql import SparkSession

import qacluster

if pyspark.__version__ < "4":
    collect_ignore_glob = ["test_*.py"]


@contextmanager
def serving(folder, *options):
    """A Spark Connect server on loopback, whose default file system is not the local one."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = {
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": port,
        # A model leaves memory at once, so that each use has to read it back.
        "spark.connect.session.connectML.mlCache.memoryControl.maxInMemorySize": 1,
        "spark.hadoop.fs.defaultFS": "viewfs://test/",
        "spark.hadoop.fs.viewfs.mounttable.test.link./store": folder.as_uri(),
        "spark.sql.warehouse.dir": (folder / "warehouse").as_uri(),
        "spark.sql.shuffle.partitions": 2,
        "spark.ui.enabled": "false",
    }
    command = [
        Path(pyspark.__file__).parent / "bin/spark-submit",
        *("--master=local[2]", *options),
        *(f"--conf={key}={value}" for key, value in settings.items()),
        *("--class=org.apache.spark.sql.connect.service.SparkConnectServer", "spark-internal"),
    ]
    log = folder / "server.log"
    with log.open("w") as out, subprocess.Popen(command, cwd=folder, stderr=out) as server:
        try:
            while not is_listening(port):
                assert server.poll() is None, log.read_text()
                time.sleep(0.2)
            builder = SparkSession.builder.remote(f"sc://127.0.0.1:{port}")
            # PySpark marks the environment, and would make every later session a remote one.
            with mock.patch.dict(os.environ):
                session = qacluster.configure(builder).getOrCreate()
                yield session
                session.stop()
        finally:
            server.terminate()


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server"), f"--jars={qacluster.jar_path()}") as session:
        yield session


@pytest.fixture
def server_without_the_jar(tmp_path):
    with serving(tmp_path) as session:
        yield session

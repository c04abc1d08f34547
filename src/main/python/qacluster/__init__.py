"""Clusters points, text and graphs on Apache Spark.

Start a session with :func:`configure`, and take the estimators from :mod:`qacluster.ml`::

    spark = qacluster.configure(SparkSession.builder).getOrCreate()
    model = QaKMeans(k=10).fit(points)
"""

from qacluster._installation import VERSION, jar_path
from qacluster._messages import QaWarning, show_progress
from qacluster._session import configure

__all__ = ["QaWarning", "configure", "jar_path", "show_progress"]
__version__ = VERSION

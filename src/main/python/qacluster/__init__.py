"""Clusters tables, embeddings, text and graphs on Apache Spark.

:func:`fit` runs the whole job, and :func:`open` opens its result::

    result = qacluster.fit("customers.csv", "results/customers", model="gmm", k=5)
    result.predict({"age": 41, "plan": "basic"})

:mod:`qacluster.ml` has the stages for pipelines, which need a session from :func:`configure`.
"""

from qacluster._installation import VERSION, jar_path
from qacluster._job import QaResult, fit, open
from qacluster._messages import QaWarning, show_progress
from qacluster._session import configure

__all__ = ["QaResult", "QaWarning", "configure", "fit", "jar_path", "open", "show_progress"]
__version__ = VERSION
